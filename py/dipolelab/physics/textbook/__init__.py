"""The textbook's closed formulas, each as one short function. Start here to find one.

dipole.current                        I(z) = I_loop sin k(l − |z|)
dipole.field_pattern                  F(θ), the far field's dependence on direction
dipole.effective_length_feed          (λ/π) tan(kl/2)
dipole.effective_length_loop          (2λ/π) sin²(kl/2)
dipole.radiation_resistance           R_loop by the Poynting flux
dipole.radiation_resistance_si_ci     R_loop by the formula in Si and Ci
dipole.characteristic_impedance       ρ = 120 (ln(2l/a) − 1)
dipole.line_impedance                 R and X of the dipole as an open line
dipole.emf_impedance                  R and X by induced EMF

vertical.characteristic_impedance     ρ_v = 60 (ln(2h/a) − 1)
vertical.equivalent_length            l_e of an L, a T or an umbrella
vertical.reactance                    X = −ρ_v cot k l_e
vertical.static_capacitance           C_A
vertical.natural_wavelength           λ₀, which is 4h for a rod
vertical.effective_height             h_eff, referred to the feed
vertical.effective_height_loop        h_eff, referred to the loop
vertical.radiation_resistance         R_loop of the mast, its top and their images
vertical.tuning_reactance             the lengthening coil or the shortening capacitor

radio_link.broadside_field            E = 30 k l_eff I / r
radio_link.flux_density               Π = E² / 240π
radio_link.power                      P = I² R / 2
radio_link.received_emf               E l_eff
radio_link.efficiency                 R_Σ / (R_Σ + R_loss)
radio_link.effective_area             A = G λ² / 4π
radio_link.path_loss_db               20 log₁₀(4π r/λ)

coupling.mutual_impedance             Z₁₂ of two half-wave dipoles side by side
coupling.driven_impedance             Z₁₁ + Z₁₂ I₂/I₁
coupling.parasitic_current            I₂/I₁ = −Z₁₂/Z₂₂
arrays.array_factor                   sin(Nu/2) / (N sin(u/2))
arrays.pair_factor                    |1 + (I₂/I₁) exp(j kd cos φ)|
arrays.ground_factor                  2 sin(kh sin Δ), or the cosine
"""
