"""`POST /api/simulate`, as an analyst calls it."""

import jsonschema
import pytest

import optimizer

STUDY = {"extends": "corrected", "design": {"hold_t": [25, 150]}, "simulation": {"lives": 30}}


@pytest.fixture
def check(client):
    """Check a value against a schema of the OpenAPI description that is served."""
    described = client.get("/openapi.json").json()
    assert list(described["paths"]) == ["/api/simulate"]
    return lambda value, name: jsonschema.validate(
        value, {"$ref": f"#/components/schemas/{name}", "components": described["components"]}
    )


def test_it_gives_what_python_does(client, check):
    reply = client.post("/api/simulate", json=STUDY).json()
    assert reply == optimizer.simulate(STUDY).to_dict()
    assert (len(reply["best"]), len(reply["designs"])) == (1, 6)
    check(STUDY, "Study")
    check(reply, "Simulated")
    with pytest.raises(jsonschema.ValidationError):
        check({"market": {"fish": 1}}, "Study")


def test_bad_input_gets_every_problem(client, check):
    reply = client.post("/api/simulate", json={"finance": {"debt_share": 7}, "market": {"fish": 1}})
    assert reply.status_code == 422
    assert {one["setting"] for one in reply.json()["problems"]} == {
        "finance.debt_share",
        "market.fish",
    }
    check(reply.json(), "Refused")


@pytest.mark.parametrize(
    "body",
    [b"", b"[]", b"{", b"\xff", b"[" * 100_000, b'{"name": ' * 600 + b"1" + b"}" * 600,
     b'{"market": {"fish_usd_per_t": NaN}}',
     b'{"market": {"fish_usd_per_t": 1' + b"0" * 400 + b"}}",
     b'{"extends": "\\ud800"}'],
    ids=lambda body: str(body[:30]),
)  # fmt: skip
def test_what_is_no_study_gets_a_problem_and_no_failure(client, body):
    assert client.post("/api/simulate", content=body).status_code == 422
    assert client.post("/page/answer", content=b'{"settings": ' + body + b"}").json()["problems"]


def test_no_page_of_docs_loads_from_elsewhere(client):
    assert client.get("/docs").status_code == client.get("/redoc").status_code == 404
