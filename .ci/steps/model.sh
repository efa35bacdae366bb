# Checks general codes and stabilizer codes against outside values.
source .ci/common.sh
need_data
need python3:python3
python3 .ci/checks/model.py "$SKEWCODES" "$DATA"
