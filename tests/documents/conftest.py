import functools

import pytest
from documents.outputs import MAKERS, samples, through_libreoffice


@pytest.fixture(scope="session")
def render(needs):
    def render(document, format):
        if format == "pdf":
            needs("pango")
        return document.render(format)

    return render


@pytest.fixture(scope="session")
def sample(render):
    """`sample("bulletin", "pdf")` is that file, made once from samples/."""

    @functools.cache
    def sample(kind, format):
        return render(MAKERS[kind](samples(), library="Городская библиотека", title="Новые книги"), format)

    return sample


@pytest.fixture(scope="session")
def libreoffice(needs, tmp_path_factory):
    return functools.partial(through_libreoffice, needs("soffice", "libreoffice"), tmp_path_factory.mktemp("office"))
