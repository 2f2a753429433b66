"""The first screen, keeping or renewing, and comparing."""

from typing import Any

from fastapi import APIRouter
from pydantic import BaseModel
from starlette.responses import Response

from optimizer import api
from optimizer.api.owner.form import form
from optimizer.errors import InputError
from optimizer.web.guard import MAX_UPLOAD_BYTES
from optimizer.web.replies import for_page
from optimizer.web.work import Body, Shared, parsed

router = APIRouter(prefix="/page")

_ON_THE_MAP = ["design_id", "hold_t", "speed_kn", "feasible", "rank", "npv_mean_usd"]
#: The page says these in panels of their own.
_IN_PANELS = ("edge", "budget_limit", "reality")


@router.get("/form")
def described() -> Response:
    return for_page(form() | {"max_upload_bytes": MAX_UPLOAD_BYTES})


@router.post("/answer")
def answer(body: Body, work: Shared) -> Response:
    with work.turn():
        found = api.preview(parsed(api.Case, body))
        designs = found.result.designs[[*_ON_THE_MAP, "length_m", "depth_m"]]
        reply = headline(found) | {
            "designs": designs.assign(reason=found.reasons),
            "boat": dict(found.boat),
            "silenced": found.silenced,
            "notices": [
                {"code": code, "text": text}
                for code, text in found.notices
                if code not in _IN_PANELS
            ],
        }
        if outlook := found.outlook:
            reply["hull"] = vars(found.side_view)
            reply["cash_fan"] = outlook.cash_fan
            reply["reality"] = [
                vars(one.measure) | vars(one) | {"measure": None, "outside": one.outside}
                for one in outlook.reality
            ]
        return for_page(reply)


def headline(found: api.Preview) -> dict[str, Any]:
    config, outlook = found.result.config, found.outlook
    study = {
        "simulations": config.lives,
        "years": config.simulation.years,
        "refrigerated": config.vessel.refrigerated,
        "shown": None,
    }
    if outlook is None:
        return study
    return study | {
        "shown": outlook.row.to_dict(),
        "verdict": dict(zip(("tone", "title"), outlook.verdict, strict=True)),
        "break_even": vars(outlook.break_even) | {"sentence": outlook.break_even.sentence},
        "hurdle_rate": outlook.trial.level("finance.hurdle_rate"),
        "loan_usd": outlook.bank.loan_usd,
    }


@router.post("/panels/{name}")
def panel(name: str, body: Body, work: Shared) -> Response:
    with work.turn():
        found = api.preview(parsed(api.Case, body))
        outlook = found.outlook
        if outlook and name == "chilling":
            refrigerated = found.result.config.vessel.refrigerated
            return for_page(vars(outlook.chilling) | {"refrigerated": refrigerated})
        if outlook and name == "limits":
            limits = [limit.sentence for limit in outlook.limits]
            return for_page({"largest_loan": outlook.bank.sentences[-1], "limits": limits})
        if outlook and name == "stresses":
            return for_page({"histories": [vars(one) for one in outlook.stresses]})
        if name == "tornado":
            return for_page({"bars": found.tornado})
    raise InputError("There is no such panel.")


@router.post("/renewal")
def renewal(body: Body, work: Shared) -> Response:
    with work.turn():
        found = api.preview(parsed(api.Case, body)).renewal()
        (only,), (lead,) = found.scenarios, found.leads
        reply = {"warnings": only.warnings, "better_stop": only.better_stop}
        return for_page(found.to_dict()["scenarios"][0] | reply | {"is_tie": lead and lead.is_tie})


class _Pair(BaseModel):
    pinned: api.Case
    current: api.Case


@router.post("/comparison")
def comparison(body: Body, work: Shared) -> Response:
    pair = parsed(_Pair, body)
    with work.turn():
        pinned, current = api.preview(pair.pinned), api.preview(pair.current)
        steps = api.worth_of_changes(pinned, current)
        return for_page({"pinned": headline(pinned), "current": headline(current), "steps": steps})
