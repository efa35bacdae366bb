# Exports the paper's claims as a supplement, and checks it as a referee would.
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
"$SKEWCODES" verify examples/paper-claims.csv --certificates "$folder" >/dev/null
cd "$folder"
rustc -O --edition 2024 check.rs
./check ./*.cert >proven
[ "$(grep -c ': proven: ' proven)" = 48 ]
