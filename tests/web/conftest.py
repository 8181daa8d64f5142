from contextlib import ExitStack, closing

import pytest
from web.serving import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """With no settings."""
    with closing(Server(tmp_path_factory.mktemp("server"))) as running:
        yield running


@pytest.fixture
def start(tmp_path):
    """`start(toml)` gives a server with settings of its own."""
    with ExitStack() as stack:
        yield lambda *config, **environment: stack.enter_context(closing(Server(tmp_path, *config, **environment)))


@pytest.fixture
def endless_list(tmp_path):
    """Settings under which a list is never finished, so that no test depends on how long work takes."""
    (tmp_path / "templates").mkdir()
    template = "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}"
    (tmp_path / "templates" / "list.html").write_text(template, encoding="utf-8")
    return '[documents]\ntemplates = "templates"\n'
