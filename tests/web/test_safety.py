"""The server refuses what its own page would never ask. It is the test's own server."""

import json
import re
import socket
from http.client import HTTPConnection

import psutil
import pytest

from optimizer.web.app import STATIC
from optimizer.web.guard import MAX_BODY_BYTES, MAX_UPLOAD_BYTES
from optimizer.web.uploads import MAX_KEPT, Uploads
from optimizer.web.work import MAX_CALCULATIONS, BusyError, Work

SECRET = "a-private-word"
SMALL = {"design.hold_t": 200, "design.speed_kn": 10, "simulation.lives": 20}


@pytest.fixture
def private(server):
    """A study and a table beside the folder of runs, which no request should be able to name."""
    folder = server.runs.parent
    (folder / "private.yaml").write_text(f"name: {SECRET}\n")
    (folder / "private.csv").write_text(f"date,catch_t,{SECRET}\n2024-05-13,30,1\n")
    (folder / "report.html").write_text(SECRET)
    return folder


def test_it_listens_on_loopback_alone(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [tuple(one.laddr) for one in sockets if one.status == "LISTEN"] == [
        ("127.0.0.1", server.port)
    ]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.invalid"},
        {"Host": "elsewhere.invalid:{port}", "Origin": "http://elsewhere.invalid:{port}"},
        {"Host": "127.0.0.1.elsewhere.invalid:{port}"},
        {"Origin": "https://elsewhere.invalid"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
    ids=str,
)
def test_another_host_or_origin_is_refused(client, server, headers):
    headers = {name: value.format(port=server.port) for name, value in headers.items()}
    before = client.get("/page/runs").json()
    for path in ("/", "/page/runs", "/openapi.json"):
        assert client.get(path, headers=headers).status_code == 403
    order = {"case": {"settings": SMALL}, "lang": "en"}
    assert client.post("/page/runs/start", json=order, headers=headers).status_code == 403
    assert client.get("/page/runs").json() == before


def test_its_own_names_and_a_link_to_the_page_are_let_in(client, server):
    own = {"Host": f"localhost:{server.port}", "Origin": f"http://localhost:{server.port}"}
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert client.get("/page/runs", headers=own).status_code == 200
    assert client.get("/", headers=link).status_code == 200
    assert client.get("/page/runs", headers=link).status_code == 403


def test_every_reply_has_the_policy_and_its_own_type(client):
    for path, kind in {
        "/": "text/html",
        "/js/main.js": "text/javascript",
        "/css/base.css": "text/css",
        "/nothing": "application/json",
    }.items():
        headers = client.get(path).headers
        assert headers["content-type"].startswith(kind)
        assert headers["x-content-type-options"] == "nosniff"
        assert "default-src 'none'" in headers["content-security-policy"]
        assert "unsafe" not in headers["content-security-policy"]
        assert "access-control-allow-origin" not in headers


def test_a_study_can_name_no_file(client, private):
    def replies(stem):
        study, table = str(private / f"{stem}.yaml"), str(private / f"{stem}.csv")
        naming = [
            {"extends": study},
            {"extends": f"{stem}.yaml"},
            {"fishery.zones": table},
            {"fishery.sample_path": table},
            {"sweep.fishery.catch_classes": [table]},
        ]
        for settings in naming:
            for path, body in (
                ("/api/simulate", settings),
                ("/page/study/load", settings),
                ("/page/answer", {"settings": settings}),
                ("/page/study", {"records": {"settings": settings}}),
                ("/page/runs/start", {"case": {"settings": settings}, "lang": "en"}),
            ):
                reply = client.post(path, json=body)
                assert reply.json()["problems"], (path, body)
                yield reply.text.replace(stem, "")

    there = list(replies("private"))
    assert there == list(replies("missing"))
    assert SECRET not in "".join(there)


def test_a_run_an_upload_and_an_address_can_name_no_file(client, server, private):
    for name in ("..", str(private), "../runs", ".page"):
        for action in ("open", "finish"):
            assert client.post(f"/page/runs/{action}", json={"name": name}).json()["problems"]
    for path in (
        "/runs/../report.html",
        "/runs/%2e%2e/report.html",
        "/../app.py",
        "/js/..%5c..%5capp.py",
    ):
        raw = HTTPConnection("127.0.0.1", server.port)
        raw.request("GET", path)
        assert raw.getresponse().status == 404, path
        raw.close()

    table = {"kind": "log", "name": str(private / "private.csv")}
    for name in (table["name"], "../../../private.csv"):
        assert client.post("/page/records/look", json=table | {"id": name}).json()["problems"]
    table |= client.post("/page/uploads", content=b"date,catch_t\n2024-05-13,x\n").json()
    assert client.post("/page/records/look", json=table | {"mapping": "private.yaml"}).json()[
        "problems"
    ]
    seen = client.post("/page/records/look", json=table)
    assert seen.json()["rows"] == [["2024-05-13", "x"]]
    assert SECRET not in seen.text
    assert ".page" not in seen.text


@pytest.mark.parametrize(
    ("path", "header", "value", "status"),
    [
        ("/page/uploads", "Content-Length", MAX_UPLOAD_BYTES + 1, 413),
        ("/api/simulate", "Content-Length", MAX_BODY_BYTES + 1, 413),
        ("/page/uploads", "Transfer-Encoding", "chunked", 411),
    ],
)
def test_a_long_request_is_refused_before_its_body_is_sent(server, path, header, value, status):
    raw = HTTPConnection("127.0.0.1", server.port, timeout=60)
    raw.putrequest("POST", path)
    raw.putheader(header, value)
    raw.endheaders()
    reply = raw.getresponse()
    assert (reply.status, len(json.load(reply)["problems"])) == (status, 1)
    raw.close()


@pytest.mark.parametrize(
    ("study", "setting"),
    [
        ({"simulation.lives": 5_000_000}, "simulation.lives"),
        ({"design.hold_t": {"from": 100, "to": 300, "step": 0.1}}, "design.hold_t"),
        ({"design.speed_kn": {"from": 10, "to": 12, "step": 0.01}}, "design.speed_kn"),
        ({"simulation.years": 100}, "simulation.years"),
        ({"sweep.finance.tax_rate": {"from": 0, "to": 0.6, "step": 0.01}}, "sweep"),
    ],
)
def test_a_study_too_large_for_a_preview_is_refused(client, study, setting):
    reply = client.post("/api/simulate", json=study)
    (problem,) = reply.json()["problems"]
    assert (reply.status_code, problem["setting"]) == (422, setting)
    assert "the limit is" in problem["reason"]


def test_the_page_has_limits_too(client):
    many = {"design.hold_t": {"from": 100, "to": 300, "step": 0.1}}
    assert "the limit is 100" in client.post("/page/answer", json={"settings": many}).text
    order = {"case": {"settings": {"simulation.lives": 10_000_000}}, "lang": "en"}
    assert "the limit here is" in client.post("/page/runs/start", json=order).text


def test_calculations_past_the_limit_are_refused_and_turns_come_back(tmp_path):
    work = Work(tmp_path)
    work._warm.set()

    def nested(depth):
        with work.turn():
            return depth == 1 or nested(depth - 1)

    with pytest.raises(BusyError):
        nested(MAX_CALCULATIONS + 1)
    assert nested(MAX_CALCULATIONS)


def test_only_the_latest_uploads_are_kept(tmp_path):
    uploads = Uploads(tmp_path)
    names = [uploads.add(bytes([n])) for n in range(MAX_KEPT + 3)]
    assert len(list(tmp_path.iterdir())) == MAX_KEPT
    assert uploads.path(names[-1]).read_bytes() == bytes([MAX_KEPT + 2])


def test_a_port_in_use_gets_a_next_step(seiner):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        told = seiner("serve", "--no-browser", "--port", port)
    assert told.code == 2
    assert f"Port {port} is in use" in told.err
    assert "seiner serve --port" in told.err


def test_the_server_calls_only_the_public_api():
    source = "".join(file.read_text("utf-8") for file in STATIC.parent.rglob("*.py"))
    packages = set(re.findall(r"from optimizer\.(\w+)", source))
    assert packages == {"api", "web", "allocator", "errors", "text", "version"}
