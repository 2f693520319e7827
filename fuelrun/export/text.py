"""An order to paste into a message. Messages wrap and have no fixed-width type, so it has no columns."""

from fuelrun.export.order import Order, cell_text


def order_text(order: Order) -> str:
    def said(row: dict[str, str], *keys: str) -> str:
        return "; ".join(f"{order.headers[key]}: {row[key]}" for key in keys if row.get(key))

    lines = [order.title, *(f"{name}: {cell_text(value, order.language)}" for name, value in order.facts)]
    *stops, totals = (
        {key: cell_text(cell, order.language) for key, cell in row.items()} for row in (*order.stops, order.totals)
    )
    for stop in stops:
        place = f", {order.headers['km'].lower()} {stop['km']}" if stop["km"] else ""
        lines += ["", f"{stop['stop']}. {stop['dredger']} ({stop['direction']}{place})"]
        groups = (
            said(stop, "arrives", "completes"),
            said(stop, "litres", "left", "aboard"),
            said(stop, "first", "second"),
        )
        lines += [f"   {group}" for group in groups if group]
    lines += ["", f"{totals['dredger']}. {said(totals, 'first', 'second')}", *order.notes, order.verdict]
    return "\n".join(lines) + "\n"
