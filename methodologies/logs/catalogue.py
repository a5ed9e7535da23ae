"""The log methods that exist."""

from methodologies.engine.parameters import Parameter

from .added_rows import ENTRIES, FUEL_RATE, GAS, HEAT, RATED_POWER
from .herd import BATCHES, HEAD_COUNTS
from .method import LogMethod
from .register import REGISTER
from .samples import SAMPLES
from .spans import SPANS

_ALL = (ENTRIES, SPANS, REGISTER, SAMPLES, HEAD_COUNTS, BATCHES, GAS, RATED_POWER, FUEL_RATE, HEAT)
METHODS = {method.key: method for method in _ALL}


def methods_for(parameter: Parameter) -> tuple[LogMethod, ...]:
    """Return the methods that can give this parameter's monthly readings."""
    return tuple(method for method in _ALL if method.fits(parameter))


def usual_methods_for(parameter: Parameter) -> tuple[LogMethod, ...]:
    """Return those of them that are worth offering: nobody reads days in the pens off a dial."""
    return tuple(m for m in methods_for(parameter) if parameter.unit not in m.unusual_units)
