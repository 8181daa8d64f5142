#!/bin/sh
# PDF needs Pango, which pip cannot install. Where this script cannot either, gostfmt says what to do.
"$1" -c 'import weasyprint' >/dev/null 2>&1 && exit 0

if command -v apt-get >/dev/null; then
    echo "Installing Pango, which PDF output needs."
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core && exit 0
elif command -v brew >/dev/null; then
    brew install pango && exit 0
fi
echo "Pango is not installed: HTML and DOCX will work, PDF will not." >&2
