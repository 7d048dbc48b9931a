package org.polyheap.internal.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import org.polyheap.internal.ratio.Ratio;

/** Lets matrices read and make rational functions. The class of those installs it. */
public abstract class FractionAccess {
    private static volatile @Nullable FractionAccess installed;

    protected FractionAccess() {}

    public static void install(FractionAccess access) {
        installed = access;
    }

    public static FractionAccess get() {
        return Objects.requireNonNull(installed);
    }

    public abstract <C extends Number> Ratio read(Running<C> call, RationalFunction<C> value);

    public abstract <C extends Number> RationalFunction<C> result(Running<C> call, FractionField<C> field, Ratio value);
}
