from millsmith.catalog.plastics import plastics
from ranges import drive, log_uniform, owned


def draw(rng):
    plastic, hole = rng.choice(plastics()), log_uniform(rng, 4, 20)
    supply, least, most = drive(rng)
    energy = 48 * (plastic.shear_strength / 22 * 4 / hole) ** 0.5
    throughput = min(1000 * log_uniform(rng, least, most) / energy, 1500)
    duty = {
        "material": plastic.name,
        "throughput": f"{throughput:.0f} kg/h",
        "product_size": f"{hole:.1f} mm",
        "wall_thickness": f"{rng.uniform(0.2, 6):.1f} mm",
        "feed_size": f"{rng.choice([100, 100, rng.uniform(10, 100)]):.0f} mm",
    }
    if rng.random() < 0.15:
        duty |= {"material": "unlisted", "shear_strength": f"{plastic.shear_strength} MPa"}
    spec = owned(rng, {"duty": duty, "supply": supply}, throughput * energy / 1000)
    if rng.random() < 0.6:
        spec["duty"]["feed_length"] = f"{log_uniform(rng, 50, 800):.0f} mm"
    if rng.random() < 0.15:
        spec.setdefault("choose", {})["castors"] = True
    return spec
