package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polyheap.testing.ChildJvm;

/** A server may load the library once for each application. */
class ClassLoaderTest {
    @Test
    void aSecondClassLoaderWorksOrNamesTheTemporaryFolder(@TempDir Path folder)
            throws IOException, InterruptedException {
        String main = ClassLoaderTest.class.getName();
        assertEquals("x^2 - 1", ChildJvm.output("-Djava.io.tmpdir=" + folder, main));
        String message = ChildJvm.output("-Djava.io.tmpdir=" + folder.resolve("missing"), main);
        assertTrue(message.contains("temporary folder " + folder.resolve("missing")), message);
        assertFalse(message.contains("install"), message);
    }

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        PolynomialRing.overIntegers("x").one().close();
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(PolynomialRing.class.getName());
            Object ring = type.getMethod("overIntegers", String[].class).invoke(null, (Object) new String[] {"x"});
            System.out.println(type.getMethod("parse", CharSequence.class).invoke(ring, "(x - 1)*(x + 1)"));
        } catch (InvocationTargetException e) {
            System.out.println(e.getCause().getMessage());
        }
    }
}
