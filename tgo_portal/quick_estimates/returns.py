"""What the expected tonnes would earn at the user's own price, and when that repays the costs."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal
from typing import NamedTuple

from methodologies import CreditingYear


class Finances(NamedTuple):
    """The user's own figures, in baht. The portal supplies none."""

    price: Decimal | None = None  # for a tonne
    investment: Decimal | None = None
    yearly_cost: Decimal | None = None
    other_income: Decimal | None = None  # each year


class YearlyReturn(NamedTuple):
    year: CreditingYear
    reduction: Decimal
    revenue: Decimal
    balance: Decimal  # at the year's end, counted from before the investment


@dataclass(frozen=True)
class Returns:
    finances: Finances
    years: Sequence[YearlyReturn]

    @classmethod
    def of(cls, years: Sequence[CreditingYear], finances: Finances) -> "Returns":
        """Sell each year's whole tonnes in that year, with no interest, tax or inflation."""
        price, investment, cost, income = (figure or Decimal(0) for figure in finances)
        balance, rows = -investment, []
        for year in years:
            reduction = year.figures["ER"]
            assert reduction is not None
            revenue = max(reduction.to_integral_value(ROUND_FLOOR), Decimal(0)) * price
            balance += revenue + income - cost
            rows.append(YearlyReturn(year, reduction, revenue, balance))
        return cls(finances, rows)

    @property
    def reduction(self) -> Decimal:
        return sum((year.reduction for year in self.years), Decimal(0))

    @property
    def yearly_reduction(self) -> Decimal:
        return self.reduction / len(self.years)

    @property
    def revenue(self) -> Decimal:
        return sum((year.revenue for year in self.years), Decimal(0))

    @property
    def yearly_revenue(self) -> Decimal:
        return self.revenue / len(self.years)

    @property
    def has_price(self) -> bool:
        return self.finances.price is not None

    @property
    def has_balance(self) -> bool:
        costs = (self.finances.investment, self.finances.yearly_cost)
        return self.has_price and costs != (None, None)

    @property
    def break_even(self) -> CreditingYear | None:
        """The first year from whose end the balance never falls below 0 again."""
        found = None
        for row in reversed(self.years):
            if row.balance < 0:
                break
            found = row.year
        return found
