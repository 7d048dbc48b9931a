package org.polyheap.benchmarks.timing;

/**
 * One library's run of one problem.
 *
 * @param seconds the median time of a call
 * @param bytes what the results hold
 * @param peakResident the process's peak resident bytes, where it ran alone
 */
public record Measurement(double seconds, long terms, long fingerprint, long bytes, long peakResident) {
    public static Measurement parse(String line) {
        String[] fields = line.strip().split(" ", -1);
        return new Measurement(
                Double.parseDouble(fields[0]),
                Long.parseLong(fields[1]),
                Long.parseLong(fields[2]),
                Long.parseLong(fields[3]),
                Long.parseLong(fields[4]));
    }

    public Measurement timed(double time) {
        return new Measurement(time, terms, fingerprint, bytes, peakResident);
    }

    public boolean agreesWith(Measurement other) {
        return terms == other.terms && fingerprint == other.fingerprint;
    }

    /** Returns the line that a driver prints. */
    public String line() {
        return seconds + " " + terms + " " + fingerprint + " " + bytes + " " + peakResident;
    }
}
