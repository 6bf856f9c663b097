"""Formulas that both the working and the exercises show, written as `Working` takes them."""

WAVELENGTH = r"\frac{<c>}{<f>}"
DIPOLE_RHO = r"120\left(\ln\frac{2<*><l>}{<a>} - 1\right)"
VERTICAL_RHO = r"60\left(\ln\frac{2<*><h>}{<a>} - 1\right)"
LENGTH_AT_FEED = r"\frac{<lambda>}{\pi}<tan>\frac{<kl>}{2}"
LENGTH_AT_LOOP = r"\frac{2<*><lambda>}{\pi}\sin^2\frac{<kl>}{2}"
FIELD_PATTERN = r"\frac{\cos(<kl><*>\cos <theta>) - \cos <kl>}{\sin <theta>}"

_DENOMINATOR = r"{(<R_loop>/<rho>)^2 + \sin^2 <kl>}"
LINE_RESISTANCE = r"\frac{<R_loop>}" + _DENOMINATOR
LINE_REACTANCE = r"-\frac{<rho>}{2}\cdot\frac{\sin(2<*><kl>)}" + _DENOMINATOR
