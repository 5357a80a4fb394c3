# What the scripts in this folder share. They work in a temporary folder.

fail() {
    echo "error: $1" >&2
    exit 1
}

# step TITLE COMMAND...
step() {
    echo "[$SECONDS s] $1"
    "${@:2}"
}

# expect_same SUBJECT EXPECTED ACTUAL
expect_same() {
    [ "$2" = "$3" ] || fail "$1 (< expected, > found):
$(diff <(echo "$2") <(echo "$3"))"
}

# check_recording COMMAND...: it records two seconds of a chip that lies face up, and has nothing to warn of.
check_recording() {
    rm -rf still.csv state
    mkdir -p still
    # At this rate the FIFO outlasts a stall of the host of more than a second.
    printf 'accel.rate.hz = 50\ngyro.rate.hz = 50\n' >still/io.bmi160.driver-imu0.cfg
    printf 'scene = still\nnoise = false\n' >still/io.bmi160.simulator-imu0.cfg
    "$@" --config still --state state record still.csv --seconds 2 --json >record.out 2>record.err ||
        fail "$* does not record: $(cat record.out record.err)"
    expect_same "The standard error of $*" "" "$(grep -v '^Picked up \|^Recording to ' record.err)"
    expect_same "The header" time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps,lost "$(head -n 1 still.csv)"
    awk -F , -v now="$(date +%s)" '
        function near(value, expected, tolerance) { return value >= expected - tolerance && value <= expected + tolerance }
        NR == 1 { next }
        NF != 8 || !near($1, now, 120) || (NR > 2 && !near($1 - before, 0.02, 0.01)) || $8 != 0 ||
            !near($2, 0, 0.01) || !near($3, 0, 0.01) || !near($4, 9.80665, 0.01) ||
            !near($5, 0, 0.01) || !near($6, 0, 0.01) || !near($7, 0, 0.01) { print "Line " NR ": " $0; wrong = 1 }
        { before = $1 }
        END { print NR - 1 " rows"; exit wrong || !near(NR - 1, 100, 3) }
    ' still.csv || fail "The recording of $* is not 100 rows, 20 ms apart, of 1 g along z."
}
