# Checks distances and weight distributions against outside values, by every feasible method.
if [ ! -d "$DATA" ]; then
    echo "skipped: $DATA is absent"
    exit 0
fi
command -v python3 >/dev/null || { apt-get update && apt-get install -y python3; }
python3 .ci/checks/distance.py "$SKEWCODES" "$DATA"
