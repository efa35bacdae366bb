# Rebuilds and proves every entry of the table, tries its page, and counts it against outside tables.
"$SKEWCODES" table --check

if ! command -v python3 >/dev/null || ! command -v chromium >/dev/null; then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends python3 chromium
fi
python3 .ci/checks/table.py "$SKEWCODES" "$DATA"
