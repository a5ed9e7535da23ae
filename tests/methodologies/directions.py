"""Which way ER should move when there is more of each input.

This is written from what each input means, not from the equations: more waste kept from a landfill
should earn more, and more fuel burnt should earn less.
"""

from tests.methodologies.building import BIOMASS, DONATION, FEED, GAS, RENEWABLE, SWINE

UP, DOWN, EITHER = "up", "down", "either"


def _declared(up="", down="", either=""):
    words = {UP: up, DOWN: down, EITHER: either}
    return {name: direction for direction, names in words.items() for name in names.split()}


_FUEL = "NCV EF_CO2"
DIRECTIONS = {
    GAS: _declared(
        up="EG_PJ HG_PJ V_CH4 FE D_CH4 GWP_CH4",
        down=f"EFF_EG EFF_HG NCV_CH4 OX EC_PJ FC_PJ EF_EC_PJ {_FUEL}",
    ),
    FEED: _declared(
        up="W W_before phi F DOC_f MCF DOC COD_eff",
        down="f OX Q_ww COD_inf pond_depth MCF_PJ UF_PJ B_o distance FC_TR EC_PJ FC_PJ EF_EC_PJ "
        + _FUEL,
        # Faster decay moves methane between years, and the GWP weighs both BE and the wastewater.
        either="k GWP_CH4",
    ),
    DONATION: _declared(
        up="FSC W_before DD_BL EF_tkm_BL phi F DOC_f MCF DOC GWP_CH4",
        down="R_FWC f OX FC_PJ FSC_i D_PJ EF_tkm EC_S EC_C FCC EF_EC_PJ PKC EF_PK DD_LE EF_tkm_LE "
        + _FUEL,
        either="k",
    ),
    SWINE: _declared(
        up="N_p N_da nd W_i VS_default MS_BL MS_P MCF B_0 UF_b D_CH4_20C D_CH4_0C EG_PJ GWP_CH4",
        down=f"W_default D_CH4_leak EFF_EG NCV_CH4 EC_PJ FC_PJ EF_Grid_CM {_FUEL}",
        either="GWP_announced",
    ),
    # Without the prefix that says which of the three plants, or which load, a parameter is for.
    BIOMASS: _declared(
        up="BE_host T f_LUP f_MGP f_INP moisture f OX comp.Q_c AD.FE processed",
        down="PE_host A_SOC SOC_REF f_LUB f_MGB f_INB A_FTM q_N EF_FT A_SA q_SA EF_SA A_FR b R "
        "c_BB displaced_households displaced_production BR NCV_BR EF_CO2_LE FR D EC FC W W_before "
        "phi F DOC_f MCF DOC comp.Q comp.trips comp.CT comp.EC comp.FC comp.Q_RO comp.COD_RO "
        "comp.Q_wastewater comp.COD_wastewater comp.MCF_ww comp.ECC_CH4 comp.ECC_N2O comp.EF_CH4 "
        "comp.EF_N2O AD.Q_CH4 AD.Q_biogas AD.leak AD.EC AD.FC AD.CH4_flared ww.V ww.COD ww.MCF "
        "additives.mass additives.EC additives.FC additives.FR additives.D EF_Elec TDL GWP_CH4 "
        f"GWP_N2O {_FUEL}",
        either="k",
    ),
    RENEWABLE: _declared(
        up="EG_Grid EG_Consumer EF_EG_RE",
        down=f"EC_PJ FC_PJ LE_outside {_FUEL}",
        either="EF_EC_PJ",  # it weighs both the displaced and the bought power
    ),
    "ENTERED": _declared(up="BE_entered", down="PE_entered LE_entered"),
}


def plain_name(name):
    return name.partition(".")[2] or name


def direction_of(case, name):
    direction = DIRECTIONS[case["methodology"]][plain_name(name)]
    if case.get("options", {}).get("baseline") == "electricity" and name in _HERD:
        return DOWN
    return direction


# With a measured baseline the herd only sets the leak. `more_methane_than_herd` bounds how far a
# herd that is too small can lower it.
_HERD = {"N_p", "N_da", "nd", "W_i", "VS_default", "B_0", "MS_P"}

# A site may really have none of these. The report lists each as declared absent, or prints its 0.
MAY_BE_NOTHING = {
    *("EC_PJ", "FC_PJ", "EC_S", "EC_C", "FCC", "PKC", "Q_ww", "distance", "f", "PE_entered"),
    *("LE_entered", "PE_host", "A_FTM", "A_SA", "A_FR", "BR", "EC", "FC", "FR", "W", "W_before"),
    *("displaced_households", "displaced_production", "ww.V", "comp.Q_RO", "comp.Q_wastewater"),
    *("comp.EC", "comp.FC", "AD.EC", "AD.FC", "AD.CH4_flared", "additives.mass"),
    *("additives.EC", "additives.FC"),  # either is enough
    *("comp.Q", "comp.trips", "AD.Q_CH4", "AD.Q_biogas"),  # unless that part uses energy
    *("ww.MCF", "comp.MCF_ww"),  # the document's table has rows of 0
}

# These say what the site is like, or which of the document's methods it was registered with. No
# figure can contradict them, so the portal asks for their evidence.
DESCRIBE_THE_SITE = {
    *("flare", "flare_kind", "landfill", "landfill_model", "herd_average", "baseline", "transport"),
    "outside_fuel",
    *("scale", "vehicle", "additives.vehicle", "AD.digester", "AD.flare", "AD.flare_kind"),
}
