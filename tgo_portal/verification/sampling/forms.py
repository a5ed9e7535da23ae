"""The form that draws or extends a sample."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import ProseField
from tgo_portal.verification.actions.samples import LARGEST_SIZE, LONGEST_SEED, new_seed

from .population import Population, advised_size
from .sample import Sample

_FIRST_REASONING = _(
    "Items are drawn with chances that follow their tonnes, at the size that the portal advises, "
    "and every flagged input is added."
)
_CARRIED_REASONING = _(
    "The last version's sample is kept, and every input that has changed or is flagged is added."
)


class DrawForm(forms.Form):
    """A version's first draw needs no typing. Any other needs a reasoning of its own."""

    extends = forms.TypedChoiceField(
        label=_("The sample so far"),
        choices=[("yes", _("Keep it, and add to it")), ("no", _("Replace it with a new one"))],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
        initial="yes",
    )
    size = forms.IntegerField(
        label=_("Items to draw by tonnes"), min_value=0, max_value=LARGEST_SIZE
    )
    flags = forms.MultipleChoiceField()
    seed = forms.CharField(
        label=_("Seed"),
        max_length=LONGEST_SEED,
        help_text=_("The same seed gives the same sample. This one was made at random."),
    )
    reasoning = ProseField(
        label=_("Reasoning"),
        max_length=2000,
        rows=3,
        help_text=_("The verification report prints this, so the developer will read it."),
    )

    def __init__(self, sample: Sample, population: Population, data: Any = None) -> None:
        super().__init__(data, initial=_proposal(sample, population))
        self.population = population
        self.fields["flags"] = forms.MultipleChoiceField(
            label=_("Always include the inputs that are flagged"),
            choices=[(flag, f"{gettext(flag)} ({n:,})") for flag, n in population.flag_counts],
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text=_(
                "If a flag has too many to check, clear it and say why. "
                "Its readings can still be drawn by tonnes."
            ),
        )
        if not population.flagged:
            del self.fields["flags"]
        if not (sample or sample.of_last_version):
            del self.fields["extends"]

    def clean(self) -> None:
        """Refuse the proposed reasoning for a draw that it does not describe."""
        if self.errors or self.cleaned_data["reasoning"] != self.initial.get("reasoning"):
            return
        if {"extends", "size", "flags"} & set(self.changed_data):
            self.add_error("reasoning", gettext("You changed the proposed draw. Say why here."))

    @property
    def request(self) -> dict[str, Any]:
        """The arguments of `draw_sample`."""
        data = dict(self.cleaned_data)
        left_out = dict(self.population.flag_counts).keys() - data.pop("flags", ())
        return data | {"flags_left_out": left_out, "population": self.population}


def _proposal(sample: Sample, population: Population) -> dict[str, Any]:
    """Propose a draw. It leaves out the flags that the last one did, which again needs a reason."""
    last = sample or sample.of_last_version
    left_out = last.draws[-1].flags_left_out if last else []
    flags = [flag for flag, _count in population.flag_counts if flag not in left_out]
    proposal = {"seed": new_seed(), "size": advised_size(len(population.grams)), "flags": flags}
    if not last:
        return proposal | {"reasoning": str(_FIRST_REASONING)}
    if sample:
        return proposal
    return proposal | {"size": 0, "reasoning": "" if left_out else str(_CARRIED_REASONING)}
