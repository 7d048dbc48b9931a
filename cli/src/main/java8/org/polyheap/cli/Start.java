package org.polyheap.cli;

import java.lang.reflect.InvocationTargetException;

/** The jar's entry. It is compiled for Java 8, so that an older Java can say what is wrong. */
final class Start {
    private Start() {}

    public static void main(String[] args) throws Throwable {
        String version = System.getProperty("java.specification.version");
        if (version.startsWith("1.") || Integer.parseInt(version) < 25) {
            System.err.println("polyheap: Java 25 or later is needed, and this is Java " + version);
            System.exit(2);
        }
        try {
            Class.forName("org.polyheap.cli.Main")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
