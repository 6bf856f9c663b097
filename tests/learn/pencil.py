"""Every exercise worked from its stated data alone, with none of the package's code.

`Pencil(data)` is a student: c = 3·10⁸ m/s, and three digits kept at every step. `Pencil(data, exact=True)` rounds
nothing. `degrees=True` is a calculator left in degrees. With `types_degrees`, an angle that is stated in degrees is
typed so, whatever the calculator is set to.
"""

import math
from math import log, pi

import numpy as np

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


def integral(function, end):
    return float(function((_NODES + 1) * end / 2) @ _WEIGHTS * end / 2)


def si(x):
    return integral(lambda t: np.sin(t) / t, x)


def ci(x):
    return 0.5772156649015329 + log(x) + integral(lambda t: (np.cos(t) - 1) / t, x)


class Pencil:
    def __init__(self, data, exact=False, degrees=False, types_degrees=False):
        self.exact, self.types_degrees = exact, types_degrees
        self.c = 299_792_458 if exact else 3e8
        self.angle = pi / 180 if degrees else 1
        self.given = {name: self.r(value) for name, value in data.items()}

    def __getattr__(self, name):
        return self.given[name]

    def solve(self, exercise):
        """A number in SI; for a multiple choice, the right option's name or its values."""
        answer = getattr(self, exercise.replace("-", "_"))()
        return answer if isinstance(answer, str | dict) else self.r(answer)

    def r(self, value):
        return value if self.exact else float(f"{value:.3g}")

    def sin(self, x):
        return self.r(math.sin(x * self.angle))

    def cos(self, x):
        return self.r(math.cos(x * self.angle))

    def tan(self, x):
        return self.r(math.tan(x * self.angle))

    def wave(self):
        return self.given.get("lambda") or self.r(self.c / self.f)

    def k(self):
        return self.r(2 * pi / self.wave())

    def kl(self):
        return self.r(pi * self.waves if "waves" in self.given else self.k() * self.length / 2)

    def omega(self):
        return self.r(2 * pi * (self.given.get("f") or self.r(self.c / self.wave())))

    def electrical_length(self):
        return self.kl()

    def hertz_field(self):
        return 30 * self.k() * self.dz * self.I / self.given["r"]

    def length_at_feed(self):
        return self.r(self.wave() / pi * self.tan(self.kl() / 2))

    def length_at_loop(self):
        return 2 * self.wave() / pi * self.sin(self.kl() / 2) ** 2

    def half_wave_length(self):
        return self.wave() / pi

    def short_length(self):
        return {"length": self.length / 2}

    def loop_current(self):
        return self.r(self.I / self.sin(self.kl()))

    def dipole_field(self):
        return 30 * self.k() * self.length_at_feed() * self.I / self.given["r"]

    def received_emf(self):
        return self.E * self.length_at_feed()

    def field_at_angle(self):
        theta = self.whole_degrees("theta")
        pattern = self.r((self.cos(self.r(self.kl() * self.cos(theta))) - self.cos(self.kl())) / self.sin(theta))
        return 60 * self.loop_current() * pattern / self.given["r"]

    def power_flux(self):
        return self.r(self.r(self.E / math.sqrt(2)) ** 2 / 377 if not self.exact else self.E**2 / (240 * pi)) * self.S

    def resistance_from_power(self):
        return self.P / self.r(self.I_loop / math.sqrt(2)) ** 2

    def loop_resistance(self):
        kl, euler = self.kl(), self.r(0.5772156649015329)
        first = self.r((self.si4 - 2 * self.si2) * self.sin(2 * kl))
        second = self.r((euler + self.r(log(kl)) + self.ci4 - 2 * self.ci2) * self.cos(2 * kl))
        return 30 * (first + second + self.r(2 * (euler + self.r(log(2 * kl)) - self.ci2)))

    def dipole_rho(self):
        return self.r(120 * (self.r(log(self.length / (self.d / 2))) - 1))

    def denominator(self):
        return self.r(self.r(self.R_loop / self.rho) ** 2 + self.sin(self.kl()) ** 2)

    def input_resistance(self):
        return self.R_loop / self.denominator()

    def input_reactance(self):
        return -self.rho / 2 * self.sin(2 * self.kl()) / self.denominator()

    def resonance_kind(self):
        return ("parallel", "capacitive", "series", "inductive")[round(4 * self.length / self.wave()) % 4]

    def series_resonance(self):
        return self.c / self.r(2 * self.length / (2 * self.N + 1))

    def parallel_resistance(self):
        return self.dipole_rho() ** 2 / self.R_loop

    def thicker_wire(self):
        return "wider"

    def choose_radius(self):
        return self.length / math.exp(self.r(self.r(math.sqrt(self.R * self.R_loop)) / 120) + 1)

    def cut_dipole(self):
        """Not pencil work: it stands for a student who moves the slider, and keeps three digits of the length."""
        k, a = 2 * pi * self.f / self.c, self.d / 2
        low, high = 1.4, 1.6
        for _ in range(20):
            x = (low + high) / 2
            cosines = 2 * ci(2 * x) - ci(4 * x) - ci((k * a) ** 2 / x)
            reactance = 2 * si(2 * x) + math.cos(2 * x) * (2 * si(2 * x) - si(4 * x)) - math.sin(2 * x) * cosines
            low, high = (low, x) if reactance > 0 else (x, high)
        return 2 * low / k

    def least_trusted(self):
        lengths = (self.at_node, self.short, self.half_wave, self.long)
        return {"waves": min(lengths, key=lambda waves: abs(math.sin(pi * waves)))}

    def cotangent_line(self, rho, length):
        return self.r(-rho / self.tan(self.r(self.k() * length)))

    def rod_reactance(self):
        return self.cotangent_line(self.r(60 * (self.r(log(4 * self.h / self.d)) - 1)), self.h)

    def static_reactance(self):
        return -1 / (self.omega() * self.C_A)

    def effective_height(self):
        return self.tan(self.r(self.k() * self.h) / 2) / self.k()

    def mast_field(self):
        return 60 * self.k() * self.h_eff * self.I / self.given["r"]

    def equivalent_length(self):
        tangent = self.r(2 * self.rho_v / self.rho_top * self.tan(self.r(self.k() * self.b)))
        return self.h + self.r(self.r(math.atan(tangent)) / self.k())

    def loaded_reactance(self):
        return self.cotangent_line(self.rho_v, self.l_e)

    def natural_frequency(self):
        return self.c / self.r(4 * self.h)

    def tuning_mode(self):
        ratio = round(self.wave() / (4 * self.h), 2)
        return "lengthening" if ratio > 1 else "shortening" if ratio < 1 else "resonant"

    def lengthening_coil(self):
        return self.tune_mast() - self.L_c

    def shortening_capacitor(self):
        return 1 / (self.omega() * (self.cotangent_line(self.rho_v, self.h) + self.r(self.omega() * self.L_c)))

    def most_power(self):
        return {"r": self.Z0}

    def tune_mast(self):
        return self.r(-self.loaded_reactance() / self.omega())

    def lg(self, x):
        return self.r(math.log10(abs(x)))

    def whole_degrees(self, name):
        return round(math.degrees(self.given[name])) * (1 if self.types_degrees else pi / 180)

    def pattern_level(self):
        theta = self.whole_degrees("theta")
        return 20 * self.lg(self.r(math.cos(pi / 2 * self.cos(theta)) / self.sin(theta)))

    def beam_width(self):
        return 2 * math.acos(self.r(2 ** (-1 / (2 * self.n))))

    def dipole_directivity(self):
        return 120 * self.r(1 - self.cos(self.kl())) ** 2 / self.R_loop

    def antenna_gain(self):
        return 10 * self.lg(self.r(self.eta * self.D))

    def array_factor(self):
        u = self.r(2 * pi * self.d_waves * self.sin(self.whole_degrees("alpha")))
        return self.sin(self.N * u / 2) / (self.N * self.sin(u / 2))

    def steering_phase(self):
        return self.k() * self.spacing * self.sin(self.whole_degrees("alpha"))

    def first_null(self):
        return math.asin(self.r(1 / (self.N * self.d_waves)))

    def grating_spacing(self):
        return self.wave() / (1 + self.sin(self.whole_degrees("alpha")))

    def lobe_elevation(self):
        return math.asin(self.r(self.wave() / 4 / self.h))

    def height_for_angle(self):
        return self.wave() / 4 / self.sin(self.whole_degrees("Delta"))

    def ground_factor(self):
        return 2 * self.sin(self.r(2 * pi * self.h_waves * self.sin(self.whole_degrees("Delta"))))

    def induced_voltage(self):
        return self.r(math.hypot(self.R12, self.X12)) * self.I

    def pair_resistance(self):
        return self.R11 - self.R12

    resistance_over_ground = pair_resistance

    def phased_resistance(self):
        psi = self.whole_degrees("psi")
        return self.R11 + self.m * self.r(self.R12 * self.cos(psi) - self.X12 * self.sin(psi))

    def mutual_from_readings(self):
        return (self.R_together - self.R_opposed) / 2

    def parasite_current(self):
        return self.r(math.hypot(self.R12, self.X12)) / self.r(math.hypot(self.R22, self.X22))

    def parasite_phase(self):
        return pi + self.r(math.atan(self.X12 / self.R12)) - self.r(math.atan(self.X22 / self.R22))

    def front_to_back(self):
        psi, kd = self.whole_degrees("psi"), (360 if self.types_degrees else 2 * pi) * self.d_waves
        front, back = (self.r(1 + self.m**2 + 2 * self.m * self.cos(psi + way * kd)) for way in (-1, 1))
        return 10 * self.lg(front / back)

    def parasite_role(self):
        return "reflector" if self.length / self.wave() > 0.48 else "director"

    def effective_area(self):
        return self.r(10 ** (self.G_db / 10)) * self.wave() ** 2 / (4 * pi)

    def received_power(self):
        return self.r(self.E**2 / (240 * pi)) * self.r(self.G * self.wave() ** 2 / (4 * pi))

    def polarisation_loss(self):
        return -20 * self.lg(self.cos(self.whole_degrees("chi")))

    def link_budget(self):
        loss = self.r(20 * math.log10(self.r(4 * pi * self.given["r"] / self.wave())))
        return 30 + 10 * self.lg(self.P_sent) + self.G1 + self.G2 - loss

    def load_swr(self):
        size = self.r(abs(complex(self.R - self.Z0, self.X) / complex(self.R + self.Z0, self.X)))
        return (1 + size) / (1 - size)

    def reflected_power(self):
        return self.r((self.swr - 1) / (self.swr + 1)) ** 2 * self.P_sent

    def quarter_wave_line(self):
        return math.sqrt(self.R * self.Z0)

    def smith_turn(self):
        return {"r": self.Z0**2 / self.R}

    def balun_loop(self):
        return self.velocity * self.wave() / 2
