import hashlib
import io
import tarfile
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from hvgraph.errors import InputError
from hvgraph.study.stages import download_file as downloads

GRAPH = b"p sp 2 1\na 1 2 3 4\n"


@pytest.fixture
def server(monkeypatch):
    """A loopback server that gives `replies` in turn: a status, or a body and its stated length."""
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            httpd.asked.append(self.path)
            reply = httpd.replies.pop(0)
            if isinstance(reply, int):
                self.send_error(reply)
                return
            self.send_response(200)
            self.send_header("Content-Length", str(reply[1]))
            self.end_headers()
            self.wfile.write(reply[0])

    with HTTPServer(("127.0.0.1", 0), Handler) as httpd:
        httpd.asked, httpd.url = [], f"http://127.0.0.1:{httpd.server_port}"
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        yield httpd
        httpd.shutdown()


def whole(body):
    return body, len(body)


def fetch(folder, url, content=GRAPH, mirror="", retries=0, **source):
    defaults = {"file": "maps/a b.gr", "member": None}
    checksum = hashlib.sha256(content).hexdigest()
    output = folder / "out" / "graph"
    source = {"url": url, "sha256": checksum, **defaults, **source}
    downloads.download_file(output, source=source, mirror=mirror, retries=retries)
    return output.read_bytes()


def test_retries_through_errors_and_cut_connections(server, tmp_path):
    server.replies = [503, (GRAPH[:5], len(GRAPH)), whole(b"wrong"), whole(GRAPH)]
    assert fetch(tmp_path, f"{server.url}/g", retries=3) == GRAPH


@pytest.mark.parametrize(
    ("reply", "cause"),
    [(404, "download.mirror"), (whole(b"wrong"), "SHA256"), ((b"p", 99), "could not be fetched")],
)
def test_a_failure_leaves_no_file(server, tmp_path, reply, cause):
    server.replies = [reply, reply]
    with pytest.raises(InputError, match=cause):
        fetch(tmp_path, f"{server.url}/g", retries=1)
    assert list((tmp_path / "out").iterdir()) == []


def test_a_mirror_url_replaces_the_address(server, tmp_path):
    server.replies = [whole(GRAPH)]
    assert fetch(tmp_path, f"{server.url}/origin", mirror=f"{server.url}/mirror/") == GRAPH
    assert server.asked == ["/mirror/maps/a%20b.gr"]


def test_a_mirror_folder_is_checked_too(tmp_path):
    with pytest.raises(InputError, match="does not have"):
        fetch(tmp_path, "unused", mirror=str(tmp_path))
    (tmp_path / "a b.gr").write_bytes(GRAPH[:-2])
    with pytest.raises(InputError, match="not the expected file"):
        fetch(tmp_path, "unused", mirror=str(tmp_path))
    (tmp_path / "a b.gr").write_bytes(GRAPH)
    assert fetch(tmp_path, "unused", mirror=tmp_path.as_uri()) == GRAPH


def tarred(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        for name, content in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content))
    return buffer.getvalue()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("packed", [tarred, zipped])
def test_archives_give_one_member_and_write_nothing_else(server, tmp_path, packed):
    one, two = packed({"../outside": GRAPH}), packed({"README": b"", "g": GRAPH})
    server.replies = [whole(one), whole(two), whole(two)]
    assert fetch(tmp_path, server.url, one) == GRAPH
    assert fetch(tmp_path, server.url, two, member="g") == GRAPH
    with pytest.raises(InputError, match="holds 2 files"):
        fetch(tmp_path, server.url, two)
    assert [file.name for file in tmp_path.rglob("*")] == ["out", "graph"]
