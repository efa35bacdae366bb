# Checks the structure of Z4 codes, the families and the bounds against outside values.
if [ ! -d "$DATA" ]; then
    echo "skipped: $DATA is absent"
    exit 0
fi
command -v python3 >/dev/null || { apt-get update && apt-get install -y python3; }
python3 .ci/checks/toolbox.py "$SKEWCODES" "$DATA"
