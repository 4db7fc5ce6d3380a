import json
import sys

p = json.load(sys.stdin)
if lacking := set(p["features"]) - {"variance", "alpha", "rho"}:
    print(json.dumps({"status": "unsupported", "message": "cannot do " + ", ".join(sorted(lacking))}))
    sys.exit()
# Of the assets that earn enough, hold the calmest, each by the inverse of its variance.
score = {i: 1 / max(p["covariance"][i][i], 1e-30) for i, m in enumerate(p["mean"]) if m >= p.get("rho", m)}
held = sorted(score, key=lambda i: -score[i])[: p.get("alpha")]
weights = [score[i] / sum(score[j] for j in held) if i in held else 0 for i in range(len(p["mean"]))]
print(json.dumps({"weights": weights} if held else {"status": "failed"}))
