"""Pure mathematics in SI units. Time goes as exp(+jωt), and currents and voltages are peak values."""
