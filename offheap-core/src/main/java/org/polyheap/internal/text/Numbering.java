package org.polyheap.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a {@link Layout} that knows the marks which count polynomials: {@code 1.}, {@code (1)}, {@code a)} and bullets
 * before them, and {@code (1)} after them. A mark that could also be a factor counts only if a later line has the next one.
 */
final class Numbering {
    private static final String COUNT = "((?:[0-9]{1,3}\\.)?[0-9]{1,6}|[a-h]|[ivx]{1,4})";

    /** The bracket before, the count, and what follows it. */
    private static final Pattern LEADING = Pattern.compile(
            "([(\\[]?)" + COUNT
                    + "([.)\\]:]|(?=\\t))(?:[ \\t]+(?=[-+(&\\\\\\p{L}\\p{N}\u2212])|(?<=[0-9][.)])(?![deDE][-+]?[0-9])(?=\\p{L}))");

    /** Marks that do not count as labels, but may have been meant as such. */
    private static final List<Pattern> DOUBTED = List.of(
            Pattern.compile("(?m)^[ \\t]*\\((?:[0-9]+[a-h]?|[A-Ha-h]|[A-Z][a-z]?[0-9])\\) +[-\\p{L}\\p{N}]"),
            Pattern.compile("(?m)^[ \\t]*[Ee]qn?[0-9]+ +[\\p{L}\\p{N}]"),
            Pattern.compile("(?m)(?:\\A1|\\n[ \\t]*2) +\\p{L}"));

    // Coefficients further along a line, written as the marks are.
    private static final Pattern IN_PARENTHESES = Pattern.compile("[-+] *\\([0-9.]+\\) *\\p{L}");
    private static final Pattern WITH_POINT = Pattern.compile("[-+] *[0-9]+\\. *(?![deDE][-+]?[0-9])\\p{L}");

    private static final Pattern BULLET = Pattern.compile("([-*\u2022])[ \\t]+(?=\\S)");
    private static final Pattern TRAILING =
            Pattern.compile("\\(" + COUNT + "\\)(?=[ \\t]*(?:\\n|\\z|\\\\\\\\|\\\\end))");

    private static final int LONGEST = 40;

    /** How far the next mark may be. */
    private static final int REACH = 1 << 18;

    private final Layout layout;
    private final Source source;

    /** The punctuation of the marks, once the first polynomial has one. */
    private String style = "";

    private boolean decided;
    private boolean trailing;

    Numbering(Layout layout) {
        this.layout = layout;
        this.source = layout.source;
    }

    /** Passes a mark where a polynomial may start. */
    boolean passLabel() {
        if (decided && style.isEmpty()) {
            return false;
        }
        String ahead = source.ahead(LONGEST);
        Matcher mark = LEADING.matcher(ahead);
        Matcher bullet = BULLET.matcher(ahead);
        boolean counted = mark.lookingAt();
        String found = counted ? style(mark) : bullet.lookingAt() ? bullet.group(1) : "";
        if (!decided && !found.isEmpty() && !layout.hasBegun() && (counted ? counts(mark) : isBullet(found))) {
            style = found;
        } else if (!decided && !layout.hasBegun()) {
            doubtFactors(ahead);
        }
        decided = true;
        if (found.isEmpty() || !found.equals(style) || (found.equals("-") && source.column() > 1)) {
            return false;
        }
        source.advance(counted ? mark.end() : bullet.end());
        return true;
    }

    /** Notes what starts this line and a later one alike, and is about to be read as a factor. */
    private void doubtFactors(String ahead) {
        for (Pattern doubted : DOUBTED) {
            if (doubted.matcher(ahead).lookingAt()
                    && doubted.matcher(rest()).results().limit(2).count() == 2) {
                layout.note(
                        Reading.Note.NUMBERING,
                        source.place(),
                        "the marks that start the lines were read as factors; labels count up from 1, as in (1) and (2)");
            }
        }
    }

    /** Passes an equation's number at the end of a line, after this many blanks. */
    boolean passTrailing(long blanks) {
        Matcher mark = TRAILING.matcher(source.ahead(LONGEST));
        if (blanks == 0 || !mark.lookingAt() || !Source.isDigit(mark.group(1).charAt(0))) {
            return false;
        }
        trailing = trailing || blanks > 1 || source.behind(1).equals("\t");
        if (!trailing
                && Pattern.compile(
                                "[ \\t]\\(" + Pattern.quote(next(mark.group(1))) + "\\)[ \\t]*(?:$|\\\\\\\\|\\\\end)",
                                Pattern.MULTILINE)
                        .matcher(rest())
                        .find()) {
            trailing = true;
            if (!mark.group(1).matches("(?:.*\\.)?1")) {
                layout.note(
                        Reading.Note.NUMBERING,
                        source.place(),
                        "the numbers that end the lines were read as labels; before a factor, write a *");
            }
        }
        source.advance(trailing ? mark.end() : 0);
        return trailing;
    }

    private boolean counts(Matcher first) {
        String open = first.group(1);
        String count = first.group(2);
        String close = first.group(3);
        boolean number = Source.isDigit(count.charAt(0));
        if (open.isEmpty() ? close.equals("]") : !close.equals(open.equals("(") ? ")" : "]")) {
            return false;
        }
        // These can be nothing else; a name in brackets is BPAS's list of variables.
        if ((open.isEmpty() && close.equals(")")) || (open.equals("[") && number)) {
            return true;
        }
        Pattern alike = open.isEmpty() ? WITH_POINT : IN_PARENTHESES;
        if (number
                && (count.startsWith("0.")
                        || (!close.matches(":?") && alike.matcher(rest()).find()))) {
            return false;
        }
        // Nobody writes a factor of (1), so after that any number will do.
        String later =
                open.equals("(") && count.equals("1") ? "\\([2-9]\\)" : Pattern.quote(open + next(count) + close);
        boolean followed = Pattern.compile(
                        "(?:^|[,;]|\\\\\\\\)[ \\t]*" + later + (close.isEmpty() ? "\\t" : "[ \\t\\p{L}]"),
                        Pattern.MULTILINE)
                .matcher(rest())
                .find();
        if (followed && count.equals("a") && open.equals("(") && !layout.isVariable.test(count)) {
            layout.note(
                    Reading.Note.NUMBERING,
                    source.place(),
                    "(a) and (b) were read as labels; after a factor, write a *");
        }
        if (!followed
                || open.equals("[")
                || (!number
                        && (!count.matches("[ai]")
                                || layout.isVariable.test(count)
                                || open.isEmpty() != close.equals(".")))) {
            return false;
        }
        if (open.isEmpty() && number && !count.matches("[01]|[0-9]+\\.1")) {
            layout.note(
                    Reading.Note.NUMBERING,
                    source.place(),
                    "the numbers that start the lines were not read as labels, since they do not start from 1");
            return false;
        }
        return true;
    }

    /** A minus is a bullet only before two equations, of which the second could not continue the first. */
    private boolean isBullet(String bullet) {
        if (!bullet.equals("-")) {
            return true;
        }
        List<String> lines = rest().lines().limit(2).toList();
        if (source.column() > 1 || lines.size() < 2 || !lines.get(1).startsWith("- ")) {
            return false;
        }
        boolean equations = lines.stream().allMatch(line -> line.contains("="));
        if (!equations && lines.get(0).substring(2).matches(".*[-+].*")) {
            layout.note(
                    Reading.Note.NUMBERING,
                    source.place(),
                    "the dashes that start the lines were read as minus signs, and not as bullets");
        }
        return equations;
    }

    private String rest() {
        String rest = source.ahead(REACH);
        source.work.tick(rest.length());
        return rest;
    }

    private static String style(Matcher mark) {
        return mark.group(1) + (Source.isDigit(mark.group(2).charAt(0)) ? "1" : "a") + mark.group(3);
    }

    private static String next(String count) {
        if (!Source.isDigit(count.charAt(0))) {
            return count.equals("i") ? "ii" : "b";
        }
        int last = count.lastIndexOf('.') + 1;
        return count.substring(0, last) + (Integer.parseInt(count.substring(last)) + 1);
    }
}
