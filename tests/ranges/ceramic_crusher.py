from ranges import log_uniform, mains


def draw(rng):
    diameter = log_uniform(rng, 30, 200)
    length = rng.uniform(100, 600)
    duty = {
        "piece_diameter": f"{diameter:.1f} mm",
        "piece_length": f"{length:.0f} mm",
        "wall_thickness": f"{max(1.5, diameter * log_uniform(rng, 0.02, 0.08)):.1f} mm",
        "strength": f"{rng.uniform(20, 150):.0f} MPa",
        "product_size": f"{max(12, diameter / rng.uniform(1.3, 4)):.1f} mm",
    }
    spec = {"duty": duty, "supply": mains(rng, single_phase=diameter < 40)}
    if rng.random() < 0.3:
        spec["materials"] = {"contact": "stainless"}
    outlet = rng.random()
    if outlet < 0.3:
        spec["site"] = _site(rng, length)
    elif outlet < 0.4:
        spec["choose"] = {"outlet": "flange"}
    return spec


def _site(rng, piece_length):
    length = piece_length + rng.uniform(100, 700)
    width = rng.uniform(250, 1000)
    site = {"mouth_length": length, "mouth_width": width}
    if rng.random() < 0.5:
        site |= {"floor_length": length + 500, "floor_width": max(width + 60, 700), "overhang": 500}
    return {key: f"{size:.0f} mm" for key, size in site.items()}
