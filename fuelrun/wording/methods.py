"""Methods by name, each with its variant: whose algorithm it is, and what we have added to it."""

from typing import Literal

from fuelrun.wording.text import safe
from scenarios.text.messages import in_context, layout, tr
from solvers.methods import HEURISTICS, METHODS, Tuning

Variant = Literal["published", "restarts", "tuned", "function", "claim"]

VARIANTS = {
    "published": in_context("variant", "published"),
    "restarts": in_context("variant", "restarts"),
    "tuned": in_context("variant", "tuned"),
    "function": in_context("variant", "function"),
    "claim": in_context("variant", "claim"),
}


def variant_of(method: str, tuning: Tuning | None) -> Variant:
    """The variant that one of our own methods is, when it is run with `tuning`."""
    if method in HEURISTICS and not (tuning and tuning.restarts == 0):
        return "restarts"
    if method == "exact":
        return "tuned"
    return "published"


def method_name(method: str, variant: Variant) -> str:
    """The title of one of our methods, or the name that the user gave to a function or a claim."""
    if method == variant == "claim":
        return tr("Claim")
    if variant in ("function", "claim"):
        return safe(method)
    return METHODS.get(method, safe(method))


def method_label(method: str, variant: Variant) -> str:
    """A method's name with its variant in brackets, as a table or a legend shows it."""
    return layout("{method} ({variant})", method=method_name(method, variant), variant=VARIANTS[variant])
