from dataclasses import dataclass


@dataclass
class Item:
    price: float
    quantity: int


def calculate_total(items: list[Item]) -> float:
    """Adds up every item, and returns the ammount to pay."""
    return sum(item.price * item.quantty for item in items)


print(calculate_totak([Item(price=2.5, quantity=4)]))
