"""RF exposure by brute force, to hold the product's search against. It shares no code with that search.

The field is given as a function of points. The product's exact near field and nec2c can both stand behind it.
"""

import numpy as np

GOLDEN_RAD = np.pi * (3 - 5**0.5)


def clearance(wires, points):
    """Each point's distance from the nearest wire, for wires given by their two ends."""
    nearest = np.full(len(points), np.inf)
    for start, end in wires:
        along = np.clip((points - start) @ (end - start) / np.sum((end - start) ** 2), 0, 1)
        nearest = np.minimum(nearest, np.linalg.norm(points - start - along[:, None] * (end - start), axis=1))
    return nearest


def on_wires(random, wires, count):
    """Points spread evenly along the wires, of which a third are at their ends."""
    lengths = np.linalg.norm(wires[:, 1] - wires[:, 0], axis=1)
    chosen = wires[random.choice(len(wires), count, p=lengths / lengths.sum())]
    return chosen[:, 0] + np.clip(random.uniform(-0.25, 1.25, (count, 1)), 0, 1) * (chosen[:, 1] - chosen[:, 0])


def directions(count):
    number = np.arange(count)
    z = 1 - (2 * number + 1) / count
    return np.column_stack(
        [np.sqrt(1 - z * z) * np.cos(GOLDEN_RAD * number), np.sqrt(1 - z * z) * np.sin(GOLDEN_RAD * number), z]
    )


def climbed(random, points, score, keep_in, spread_m, count, rounds):
    """The best score and its point, after scattering ever closer round the best points so far."""
    points = keep_in(points)
    scores = score(points)
    for turn in range(rounds):
        best = points[np.argsort(-scores)[: max(40 >> turn, 3)]]
        parents = best[random.integers(len(best), size=count)]
        scatter = (
            random.normal(size=(count, 3)) * spread_m(parents)[:, None] * random.uniform(0, 0.55**turn, (count, 1))
        )
        more = keep_in(parents + scatter)
        points, scores = np.concatenate([points, more]), np.concatenate([scores, score(more)])
    return scores.max(), points[scores.argmax()]


def farthest_over(random, shares, wires, floor_m, guess_m, count):
    """The greatest distance from the wires of any point that is over the limit. `guess_m` only sets the scale."""

    def score(points):
        share, apart_m = shares(points), clearance(wires, points)
        found[0] = max(found[0], apart_m[share >= 1].max(initial=0))
        return apart_m * np.minimum(share, 1) ** 1.5

    def above_floor(points):
        return np.maximum(points, [-np.inf, -np.inf, floor_m])

    found, reach_m = [0.0], guess_m * np.exp(random.uniform(np.log(0.4), np.log(1.6), (count, 1)))
    points = on_wires(random, wires, count) + reach_m * directions(count)
    climbed(
        random,
        points[points[:, 2] > floor_m - 0.1 * guess_m],
        score,
        above_floor,
        lambda at: np.full(len(at), 0.3 * guess_m),
        count // 8,
        5,
    )
    return found[0]


def worst_on_foot(random, shares, wires, floor_m, reach_m, count):
    """The greatest share from the floor to 2 m, half a metre from the wires and out to `reach_m`; and its place."""

    def score(points):
        return np.where(clearance(wires, points) >= 0.5, shares(points), 0)

    def upright(points):
        return np.clip(points, [-np.inf, -np.inf, floor_m], [np.inf, np.inf, 2])

    out_m = np.exp(random.uniform(np.log(0.5), np.log(reach_m), (count, 1)))
    bearings = GOLDEN_RAD * np.arange(count)
    points = on_wires(random, wires, count) + out_m * np.column_stack(
        [np.cos(bearings), np.sin(bearings), 0 * bearings]
    )
    points[:, 2] = random.uniform(-0.3, 2.5, count)
    beside = on_wires(random, wires, count) + 0.505 * directions(count)
    points = np.concatenate([points, beside[beside[:, 2] < 2.2][: count // 4]])
    return climbed(random, points, score, upright, lambda at: 0.4 * clearance(wires, at), count // 8, 5)
