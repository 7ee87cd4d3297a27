"""A one-bar model as STEP text, in kN and metres. A test replaces or adds instances by number."""

import tempfile
from pathlib import Path

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model

ROOT = "'0123456789012345678901',$"
BAR = {
    1: "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
    2: "IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)",
    3: "IFCUNITASSIGNMENT((#1,#2))",
    4: f"IFCPROJECT({ROOT},'Project',$,$,$,$,$,#3)",
    10: "IFCCARTESIANPOINT((0.,0.,0.))",
    11: "IFCCARTESIANPOINT((4.,0.,3.))",
    12: "IFCVERTEXPOINT(#10)",
    13: "IFCVERTEXPOINT(#11)",
    14: "IFCEDGE(#12,#13)",
    15: "IFCTOPOLOGYREPRESENTATION($,$,$,(#14))",
    16: "IFCPRODUCTDEFINITIONSHAPE($,$,(#15))",
    17: "IFCDIRECTION((0.,0.,1.))",
    18: f"IFCSTRUCTURALCURVEMEMBER({ROOT},'Bar',$,$,$,#16,.RIGID_JOINED_MEMBER.,#17)",
    20: "IFCTOPOLOGYREPRESENTATION($,$,$,(#12))",
    21: "IFCPRODUCTDEFINITIONSHAPE($,$,(#20))",
    22: f"IFCSTRUCTURALPOINTCONNECTION({ROOT},$,$,$,$,#21,$,$)",
    23: f"IFCRELCONNECTSSTRUCTURALMEMBER({ROOT},$,$,#18,#22,$,$,$,$)",
    30: "IFCMATERIAL('S275',$,$)",
    31: "IFCRECTANGLEPROFILEDEF(.AREA.,'Flat',$,0.1,0.2)",
    32: "IFCMATERIALPROFILE($,$,#30,#31,$,$)",
    33: "IFCMATERIALPROFILESET($,$,(#32),$)",
    34: f"IFCRELASSOCIATESMATERIAL({ROOT},$,$,(#18),#33)",
    40: "IFCSTRUCTURALLOADLINEARFORCE($,$,$,-10.,$,$,$)",
    41: f"IFCSTRUCTURALCURVEACTION({ROOT},$,$,$,$,$,#40,.GLOBAL_COORDS.,$,.TRUE_LENGTH.,.CONST.)",
    42: f"IFCRELCONNECTSSTRUCTURALACTIVITY({ROOT},$,$,#18,#41)",
    43: f"IFCSTRUCTURALLOADGROUP({ROOT},'Dead',$,$,.LOAD_CASE.,.PERMANENT_G.,.NOTDEFINED.,$,$)",
    44: f"IFCRELASSIGNSTOGROUP({ROOT},$,$,(#41),$,#43)",
}


def step(changes=None, schema="IFC4"):
    data = "".join(f"#{number}={text};\n" for number, text in (BAR | (changes or {})).items() if text)
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('bar.ifc','',(''),(''),'','','');\n"
        f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )


def edited(number, old, new):
    assert old in BAR[number]
    return {number: BAR[number].replace(old, new)}


def read(changes=None):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "bar.ifc"
        path.write_text(step(changes), encoding="utf-8")
        return read_model(open_model(path))
