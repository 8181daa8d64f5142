"""The web page and the HTTP API. Only `settings` can be imported without the extra `gostfmt[web]`."""
