package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Matrices as programs print them and people type them. In a row, ¶ is a line break and → a tab. */
class MatrixShapesTest {
    private static final String NUMBERS = "[[1, -2], [-3, 40]]";
    private static final String SYMBOLIC = "[[x + 1, -2], [3*x^2*y, -y]]";

    /** The first word of a file's name says which matrix the program was given. */
    private static final Map<String, String> PRINTED = Map.of(
            "numbers",
            NUMBERS,
            "symbolic",
            SYMBOLIC,
            "linear",
            "[[x + 1, -2], [3*x*y, -y]]",
            "scaled",
            "[[1, -2], [30000, 4]]",
            "wide",
            "[[1, -2" + ", 100000".repeat(12) + "], [-3, 40" + ", -200000".repeat(12) + "]]");

    static List<Path> printed() throws IOException, URISyntaxException {
        try (Stream<Path> files = Files.list(
                Path.of(MatrixShapesTest.class.getResource("/matrices").toURI()))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("printed")
    void whatProgramsPrintIsRead(Path file) {
        String kind = file.getFileName().toString().split("-", -1)[0];
        Run run = Run.of("linear-solve", "[[1, 0], [0, 1]]", "@" + file);
        if (kind.equals("refused")) {
            run.fails(Main.BAD_INPUT, "line ");
        } else {
            run.prints(PRINTED.get(kind));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            [1 -2; -3 40] @
            [1, -2¶-3, 40] @
            A = [ 1 -2 ; % first, row¶ -3 ...¶ 40 ; ]; @
            [1 -3; -2 40]' @
            [1, -2; -3 40] @
            [[1 -2], [-3 40]] @
            [[1, -2]; [-3, 40]] @
            {{1, -2},¶ {-3, 40}} @
            np.array([(1, -2), (-3, 40)]) @
            matrix(QQ, 2, 2, [1, -2, -3, 40]) @
            Matrix(2, 2, [[1, -2], [-3, 40]]) @
            Matrix(2,2,{(1, 1) = 1, (1, 2) = -2, (2, 1) = -3, (2, 2) = 40},datatype = anything,storage = rectangular,order = Fortran_order,shape = []) @
            <<1, -3> | <-2, 40>> @
            <<1 | -2>, <-3 | 40>> @
            <1, -2; -3, 40> @
            M: matrix([1, -2], [-3, 40])$ @
            ring r = 0,x,dp; matrix M[2][2] = 1, -2, -3, 40; @
            [ 1 -2]¶[-3 40] @
            (1 -2)¶(-3 40) @
            2×2 Matrix{Int64}:¶  1  -2¶ -3  40 @
            1,-2¶-3,40 @
            \uFEFF"1";"-2";¶;;¶"-3";"40"; @
            sep=|¶1|-2¶-3|40 @
            1→-2→¶¶-3→40→ @
            ,,¶,1,-2¶,-3,40 @
            1,→-2¶-3,→40 @
            1 -2;¶-3 40 @
            1 -2; -3 40 @ each semicolon
            1,0;-2,0¶-3,0;40,0 @ decimal mark
            My matrix,¶,¶1,-2¶-3,40 @ title
            Stiffness matrix of the beam¶1 -2¶-3 40 @ title
            Example 1¶1 -2¶-3 40 @ title
            1. 1 -2¶2. -3 40 @ labels
            ((1, -2), (-3, 40)) @
            (1 -2; -3 40) @
            >> A = sym([1 -2; -3 40]) @
            [1.0 -2000.0 E-3]¶¶[-3 4.0 E1] @
            first,second¶1,-2¶-3,40 @ names of the columns
            | a | b |¶|---|---|¶| 1 | -2 |¶| -3 | 40 | @ names of the columns
            ,0,1¶0,1,-2¶1,-3,40 @ labels
            `     [,1] [,2]¶[1,]    1   -2¶[2,]   -3   40` @ labels
            A = \\begin{bmatrix} 1 & -2 \\\\ -3 & 40 \\\\ \\end{bmatrix} @
            \\[ \\left( \\begin{array}{r|r} 1 & -2 \\\\[2pt] \\hline -3 & 40 \\end{array} \\right) \\] @
            """)
    void eachSpellingGivesTheSameMatrix(String text, String note) {
        check(text, NUMBERS, note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            [a b; c d]                  @ [[a, b], [c, d]]           @
            [x + 1 x - 1; -x x.^2]      @ [[x + 1, x - 1], [-x, x^2]] @
            [x + 1    -2]¶[3*x*y -x/y]  @ [[x + 1, -2], [3*x*y, -x/y]] @
            [x + 1; y - 1]              @ [[x + 1], [y - 1]]         @
            [2 x; y]                    @ [[2*x], [y]]               @ each row was read as one entry
            [2 x; 3 y] @ [[2, x], [3, y]] @ as in MATLAB
            [x -1; y -1] @ [[x, -1], [y, -1]] @ as in MATLAB
            1,N/A¶3,4 @ [[1, N/A], [3, 4]] @ missing value
            1,(2)¶3,4 @ [[1, 2], [3, 4]] @ read as positive
            1;1.200¶3;4 @ [[1, 6/5], [3, 4]] @ grouping thousands
            ```csv¶1,2¶3,4¶``` @ [[1, 2], [3, 4]] @
            [[2 x, y], [1, a b]]        @ [[2*x, y], [1, a*b]]       @
            {{2 x}, {3 y}}              @ [[2*x], [3*y]]             @
            [a, b¶ + c; d, e]           @ [[a, b + c], [d, e]]       @
            [a, b¶-c; d, e]             @ [[a, b - c], [d, e]]       @ lines were joined
            a,b¶1,2                     @ [[a, b], [1, 2]]           @ first row was read as entries
            M[1,1],2,¶x,y               @ [[M[1,1], 2], [x, y]]      @ long entry
            %%MatrixMarket matrix coordinate pattern symmetric¶2 2 1¶2 1 @ [[0, 1], [1, 0]] @
            %%MatrixMarket matrix array real skew-symmetric¶2 2¶1.5      @ [[0, -3/2], [3/2, 0]] @
            """)
    void entriesAreFoundWhereTheirWriterMeantThem(String text, String matrix, String note) {
        check(text, matrix, note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            [1 2; 3]                    @ row 2 has 1 entry
            1,,2¶3,4,5                  @ write 0
            1,2,#N/A¶3,4,#N/A @ line 1
            1,5 -2,5¶3,5 -4,5           @ one separator
            "1,000",2¶3,4               @ thousands
            [[1, 2] [3, 4]]             @ a comma or the bracket
            [[1, 2], [3, 4]             @ bracket
            [1 2; 3 y+]                 @ line 1, column 11
            matrix(GF(7), [[1, 2]])     @ choose the ring
            Matrix(2, 2, [1, 2, 3])     @ is given 3 entries
            Matrix(2, 2, {(1, 2) = 1}, shape = symmetric) @ could change the entries
            (1,1) 5¶(2,2) 6             @ does not give its size
            2 \\begin{pmatrix} 1 \\end{pmatrix}      @ more text
            \\begin{pmatrix} 1 \\end{pmatrix}^{-1}   @ more text
            %%MatrixMarket matrix coordinate real general¶2 2 2¶1 1 1 @ fewer entries
            %%MatrixMarket matrix coordinate real general¶2 2 1¶3 1 1 @ outside
            %%MatrixMarket matrix array complex general¶1 1¶1 1       @ only real
            o2 = | x_1x_2 1 |           @ toString
            x + 1                       @ a matrix starts with a bracket
            """)
    void whatHasNoOneReadingIsRefused(String text, String cause) {
        Run.withInput(lines(text), "rref", "-").fails(Main.BAD_INPUT, cause);
    }

    @Test
    void aSizeBeyondTheMemoryIsALimit() {
        Run.withInput("%%MatrixMarket matrix coordinate real general\n900000000 900000000 0\n", "rref", "-")
                .fails(Main.LIMIT, "bytes");
    }

    private static void check(String text, String matrix, String note) {
        Run run = Run.withInput(lines(text), "linear-solve", "[[1, 0], [0, 1]]", "-");
        assertEquals(matrix + "\n", run.out(), run::err);
        assertTrue(note == null ? run.err().isEmpty() : run.err().contains(note), run.err());
    }

    private static String lines(String row) {
        return row.replace('¶', '\n').replace('→', '\t') + "\n";
    }
}
