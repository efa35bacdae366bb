#!/usr/bin/env bash
# Builds the library's unit tests for 64-bit ARM, and runs under emulation those that hold the
# kernels against their plain versions. Each kernel must report that it ran with NEON.
source .ci/common.sh
[ "$(uname -m)" = x86_64 ] || skip "this step builds on x86-64; on ARM, cargo test runs NEON itself"
need aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu qemu-aarch64:qemu-user
[ -e /usr/aarch64-linux-gnu/include/stdio.h ] || apt_install libc6-dev-arm64-cross

triple=aarch64-unknown-linux-gnu
folder=$(realpath -m "${CARGO_TARGET_DIR:-target}/arm")
root=$folder/rust

# Debian's compiler and its libraries for ARM are unpacked here, with package lists of their own. So
# the system gains no second rustc and no second architecture.
if [ ! -x "$root/rustc" ]; then
    rm -rf "$root"
    mkdir -p "$root/lists/partial"
    apt=(-qq -o Dir::State::Lists="$root/lists" -o Dir::Cache="$root/lists" -o APT::Sandbox::User="$(id -un)"
        -o APT::Architectures::=amd64 -o APT::Architectures::=arm64)
    apt-get "${apt[@]}" update
    shared=$(apt-cache "${apt[@]}" depends libstd-rust-web-dev | awk '/Depends: libstd-rust/ { print $2 }')
    apt_install "$shared"
    (cd "$root/lists" && apt-get "${apt[@]}" download rustc-web libstd-rust-web-dev{,:arm64})
    for package in "$root"/lists/*.deb; do
        dpkg-deb --extract "$package" "$root"
    done
    rm -r "$root/lists"
    printf '%s\n' '#!/bin/sh' 'exec "${0%/*}/usr/bin/rustc" --sysroot "${0%/*}/usr" "$@"' >"$root/rustc"
    chmod +x "$root/rustc"
fi

export RUSTC=$root/rustc CARGO_TARGET_DIR=$folder
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu"
# The emulator is slow, so these are the quickest tests that reach every kernel.
tests=(
    support::simd each_kernel_ every_light_binary_word_is_listed_once
    the_lightest_word_above_a_residue_is_found joins_list_a_multiple_of_every_light_word
    the_sieve_leaves_exactly_the_good_lifts lifts_of_the_binary_golay_code_reach_distance_12
    the_orbits_of_a_shift_are_all_the_words clusters_meet_each_orbit_of_light_cosets
    every_plan_of_a_level_meets_all_its_light_words every_instruction_set_adds_rows_as_the_field_does
    the_screen_finds_the_lightest_undetected_errors
)
export CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false
SKEWCODES_SIMD=neon cargo test -q --locked --lib --no-default-features --target $triple \
    --config 'profile.dev.package."*".opt-level=0' -- "${tests[@]}" 2>"$folder/log" || {
    grep -v '^NEON runs' "$folder/log"
    exit 1
}

status=0
kernels=$(grep -rhoP '^impl\b.* Kernel for \K\w+' src | sort -u)
for kernel in $kernels; do
    if ! grep -qE "NEON runs [a-z0-9_:]+::$kernel\b" "$folder/log"; then
        echo "no unit test runs the kernel $kernel with NEON"
        status=1
    fi
done
((status != 0)) || echo "$(wc -w <<<"$kernels") kernels ran with NEON"
exit $status
