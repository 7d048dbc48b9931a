package org.polyheap.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.polyheap.Algorithm;

/** What a command's help says beside its description and options. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Usage {
    /** Returns the arguments of an example, which the tests run. */
    String[] example();

    /** Returns the algorithms that can be forced on the command's main step. */
    Algorithm[] algorithms() default {};
}
