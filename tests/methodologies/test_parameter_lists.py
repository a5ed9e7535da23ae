"""Monitored and not monitored follow the documents. The lists here are typed from them."""

import pytest

from methodologies.catalogue import find

# Each document's symbols, under our names. A block's prefix, such as "BP.", is left off.
DOCUMENTS = {
    "T-VER-METH-WM-08": (
        "GWP_CH4 D_CH4_20C UF_b MCF B_0 W_default VS_default D_CH4_0C NCV_CH4 EFF_EG",
        "MS_BL N_da N_p W_i nd EG_PJ FC_PJ EC_PJ MS_P",
    ),
    "T-VER-S-METH-09-07": (
        "NCV EF_CO2 MCF_PJ UF_PJ B_o",
        "W FC_PJ EC_PJ EF_EC_PJ Q_ww COD_inf COD_eff GWP_CH4 FC_TR",
    ),
    "T-VER-S-METH-09-09": (
        "DD_BL DD_LE EF_CO2 NCV EF_tkm EF_tkm_BL EF_tkm_LE EF_PK",
        "FSC FSC_i R_FWC FCC FC_PJ D_PJ EC_S EC_C PKC EF_EC_PJ GWP_CH4",
    ),
    "T-VER-S-METH-11-02": (
        "OX D_CH4 NCV_CH4 EFF_EG EFF_HG FE flare_kind NCV EF_CO2",
        "GWP_CH4 EG_PJ EF_EC_PJ HG_PJ V_CH4 FC_PJ EC_PJ",
    ),
    "T-VER-P-TOOL-02-02": (
        "vehicle EF_CH4 EF_N2O MCF_ww leak",
        "A_SOC q_N A_FTM q_SA A_SA A_FR b R BR NCV_BR moisture EF_CO2_LE EC TDL EF_Elec D FR Q CT "
        "trips Q_c ECC_CH4 ECC_N2O COD_RO COD_wastewater Q_RO Q_wastewater Q_biogas V COD MCF "
        "GWP_CH4 GWP_N2O",
    ),
}


@pytest.mark.parametrize("code", DOCUMENTS)
def test_the_lists_are_the_documents(code):
    methodology = find(code)
    listed = {False: set(), True: set()}
    for name, parameter in methodology.parameters.items():
        if methodology.parameter_lists.clause_of(parameter):
            listed[name in methodology.monitored].add(name.rpartition(".")[2])
    not_monitored, monitored = (set(names.split()) for names in DOCUMENTS[code])
    assert listed == {False: not_monitored, True: monitored}


def test_what_a_document_does_not_list_is_monitored_only_if_each_period_measures_it():
    assert "BSH.FC" in find("T-VER-P-TOOL-02-02").monitored
    assert "DOC" not in find("T-VER-S-METH-09-07").monitored
