"""What each of the library's series is, and who gives its values."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.factors.models import FactorSeries

_GWP = _("It turns a tonne of this gas into tonnes of CO₂. TGO announces it.")
EXPLANATIONS = {
    FactorSeries.GRID: _(
        "It is the CO₂ for each MWh that is taken from the grid. TGO announces it for each year."
    ),
    FactorSeries.GRID_CM: _(
        "The combined margin is the CO₂ for each MWh that the grid generates, from its running "
        "plants and its newest ones together. TGO announces it. It is neither the factor for "
        "consumption nor the carbon-footprint one."
    ),
    FactorSeries.GRID_RE: _(
        "It is the CO₂ that each MWh of renewable electricity saves when it is sold to the grid. "
        "TGO announces it. It is neither the factor for consumption nor the carbon-footprint one."
    ),
    FactorSeries.GWP_CH4: _GWP,
    FactorSeries.GWP_N2O: _GWP,
    FactorSeries.NCV: _(
        "It is the energy in one unit of the fuel. Take it from the supplier's invoice, a "
        "measurement or Thailand's energy statistics."
    ),
    FactorSeries.EF_CO2: _(
        "It is the CO₂ from burning the fuel, for each TJ. The methodologies take it from table "
        "1.4 of the 2006 IPCC Guidelines."
    ),
    FactorSeries.TRUCK: _(
        "It is what carrying one tonne for one kilometre emits. TGO announces it for each vehicle "
        "and load, in its carbon-footprint list. A figure per kilometre, such as an empty truck's, "
        "cannot stand in for it."
    ),
}
