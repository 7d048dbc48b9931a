package org.polyheap.benchmarks;

/**
 * One library's run of one problem.
 *
 * @param seconds the median time of a call
 * @param bytes what the results hold
 * @param peakResident the process's peak resident bytes, where it ran alone
 */
record Measurement(double seconds, long terms, long fingerprint, long bytes, long peakResident) {
    static Measurement parse(String line) {
        String[] fields = line.strip().split(" ", -1);
        return new Measurement(
                Double.parseDouble(fields[0]),
                Long.parseLong(fields[1]),
                Long.parseLong(fields[2]),
                Long.parseLong(fields[3]),
                Long.parseLong(fields[4]));
    }

    Measurement timed(double time) {
        return new Measurement(time, terms, fingerprint, bytes, peakResident);
    }

    boolean agreesWith(Measurement other) {
        return terms == other.terms && fingerprint == other.fingerprint;
    }

    /** Returns the line that a driver prints. */
    String line() {
        return seconds + " " + terms + " " + fingerprint + " " + bytes + " " + peakResident;
    }
}
