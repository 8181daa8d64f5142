import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest
from web.serving import GOSTFMT, books, eventually

posix = pytest.mark.skipif(sys.platform == "win32", reason="uses signals and a shell script")


def test_a_busy_port(server, gostfmt_command):
    done = gostfmt_command("serve", "--port", server.port)
    assert (done.status, done.output) == (2, "")
    assert f"port {server.port} is taken" in done.messages


def test_without_the_extra_it_says_what_to_install(in_tmp_path):
    script = "import sys; sys.modules['uvicorn'] = None; from gostfmt.cli import main; main(['serve', '--port', '0'])"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert done.returncode == 2
    assert done.stderr.strip().endswith(b"pip install starlette uvicorn")


@pytest.mark.parametrize(
    ("config", "named"),
    [
        ("[web]\nmax_renders = 0", "max_renders"),
        ('[web]\nallowed_origins = ["library.example"]', "allowed_origins"),
        ('[documents]\ntemplates = "absent"', "absent"),
    ],
)
def test_wrong_settings_stop_it_from_starting(in_tmp_path, gostfmt_command, config, named):
    (in_tmp_path / "gostfmt.toml").write_text(config, encoding="utf-8")
    done = gostfmt_command("serve", "--port", 0)
    assert (done.status, done.output) == (2, "")
    assert named in done.messages


@posix
def test_it_opens_the_browser(in_tmp_path, monkeypatch):
    browser, opened = in_tmp_path / "browser", in_tmp_path / "opened"
    browser.write_text('#!/bin/sh\necho "$1" > opening && mv opening opened\n', encoding="utf-8")
    browser.chmod(0o700)
    monkeypatch.setenv("BROWSER", str(browser))
    with subprocess.Popen([*GOSTFMT, "serve", "--port", "0", "--open"], stdout=subprocess.PIPE) as process:
        try:
            eventually(opened.exists)
            assert opened.read_bytes() == process.stdout.readline()
        finally:
            process.terminate()


@posix
def test_ctrl_c_ends_everything_quietly(start, endless_list):
    server = start(endless_list)
    with (
        closing(HTTPConnection("127.0.0.1", server.port)) as rendering,
        socket.create_connection(("127.0.0.1", server.port)) as uploading,
    ):
        uploading.sendall(b"POST /api/describe HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n200")
        rendering.request("POST", "/api/documents/list", books(1))
        server.post("describe", books(1))  # by now the worker is starting
        server.interrupt()
        assert rendering.getresponse().status == 503
        assert len(server.log().splitlines()) == 1  # the greeting
    assert server.process.returncode == 130


def test_no_worker_outlives_a_killed_server(start, endless_list):
    server = start(endless_list)
    with closing(HTTPConnection("127.0.0.1", server.port)) as rendering:
        rendering.request("POST", "/api/documents/list", books(1))
        assert server.post("documents/cards", books(1), format="html").status_code == 200
        server.process.kill()
        assert "Traceback" not in server.log()
