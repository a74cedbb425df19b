package dev.quarterdeck.center.account;

/** Told of a change to an account once it is committed, outside any write. It may take seconds. */
public interface AccountListener {

    void disabled(String user);

    void deleted(String user);
}
