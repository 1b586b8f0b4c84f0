"""Small projects for the tests of the checks: a 300 x 550 beam of C30/37, in which d is 502 mm."""

import rcbeam
from rcbeam.project.loader import loads

SECTION = 'b = 300\nh = 550\ncover = 30\nbottom = "3d20"\ntop = "4d20"\nstirrups = "d8@200"'
AS_GIVEN = 'combinations = [{ name = "given", limit = "ultimate", factors = { dead = 1, live = 1 } }]'
PUSH = '{{ P = -{}, at = {}, direction = "along" }}'
NONLINEAR = 'analysis.forces = "nonlinear"'
D = 0.502
MATERIALS = {
    "EN1992": 'concrete = "C30/37"\nsteel = "B500B"',
    "SP63": 'concrete = "B35"\nsteel = "A500"',
    "ACI318": 'concrete = "mix"\nsteel = "Grade60"\nmaterials.mix = { kind = "concrete", fck = 30 }',
}


def text(beam, actions, section=SECTION, more="", code="EN1992", self_weight=False):
    return (
        (f'code = "{code}"\n' if code else "")
        + f"{MATERIALS.get(code, MATERIALS['EN1992'])}\nloads = [{actions}]\n{more}\n"
        + f'[sections.main]\n{section}\n[beam]\nsection = "main"\nself_weight = {str(self_weight).lower()}\n{beam}\n'
    )


def project(*arguments, **options):
    return loads(text(*arguments, **options))


def checked(*arguments, **options):
    """The result, and its records by name."""
    result = rcbeam.check(project(*arguments, **options), failure_factor=False)
    return result, {record.check: record for record in result.checks}


def values(record):
    return {value.symbol: value.value for value in record.values}
