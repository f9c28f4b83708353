package org.maxfactor.api.internal;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash by which results name their data. */
public final class Sha256 {
    private Sha256() {}

    /** Returns an empty digest. */
    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
