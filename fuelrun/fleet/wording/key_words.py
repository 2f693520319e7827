"""What a fact calls each figure of a fleet. In English that is its key, and another language has words for it."""

from scenarios.text.messages import in_context

KEY_WORDS: dict[str, str] = {
    key: key
    for key in (
        in_context("fleet key", "name"),
        in_context("fleet key", "km"),
        in_context("fleet key", "base_km"),
        in_context("fleet key", "upstream"),
        in_context("fleet key", "rising"),
        in_context("fleet key", "falling"),
        in_context("fleet key", "unit"),
        in_context("fleet key", "decimals"),
        in_context("fleet key", "density"),
        in_context("fleet key", "reserve_hours"),
        in_context("fleet key", "minutes"),
        in_context("fleet key", "hours"),
        in_context("fleet key", "closed"),
        in_context("fleet key", "speed_out"),
        in_context("fleet key", "speed_back"),
        in_context("fleet key", "speed_up"),
        in_context("fleet key", "speed_down"),
        in_context("fleet key", "pump_rate"),
        in_context("fleet key", "mooring"),
        in_context("fleet key", "capacity"),
        in_context("fleet key", "reload"),
        in_context("fleet key", "aboard"),
        in_context("fleet key", "ready"),
        in_context("fleet key", "price"),
        in_context("fleet key", "fuel"),
        in_context("fleet key", "tank"),
        in_context("fleet key", "burn"),
        in_context("fleet key", "reserve"),
        in_context("fleet key", "service"),
        in_context("fleet key", "remarks"),
        in_context("fleet key", "idle_cost"),
        in_context("fleet key", "late_cost"),
        in_context("fleet key", "late_fee"),
    )
}
