package dev.quarterdeck.center.store;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Evens out, below every store, two ways in which a connection to PostgreSQL differs from one to SQLite.
 *
 * <p>PostgreSQL refuses NUL in text, even in a query's parameter, and any id or name from a user or a model may hold
 * one. So U+0000 is stored as U+0001 U+0001, and U+0001 as U+0001 U+0002, which keeps both the text and its order.
 *
 * <p>Interrupting a virtual thread closes the socket that it uses, and Stop interrupts runs wherever they are. So such
 * a thread leaves the exchange with the server to a platform thread, and finds its interrupt waiting afterwards.
 */
final class LikeSqlite implements InvocationHandler {

    private static final char ESCAPE = 1;
    private static final Set<Class<?>> WRAPPED = Set.of(Statement.class, PreparedStatement.class, ResultSet.class);
    private static final Set<String> EXCHANGES = Set.of(
            "execute",
            "executeQuery",
            "executeUpdate",
            "executeLargeUpdate",
            "executeBatch",
            "commit",
            "rollback",
            "isValid");

    /** Has at most a thread for each connection. */
    private static final Executor EXCHANGERS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("postgresql-", 1).daemon().factory());

    private final Object target;

    private LikeSqlite(Object target) {
        this.target = target;
    }

    static Connection wrap(Connection connection) {
        return (Connection) wrap(Connection.class, connection);
    }

    private static Object wrap(Class<?> type, Object target) {
        return Proxy.newProxyInstance(LikeSqlite.class.getClassLoader(), new Class<?>[] {type}, new LikeSqlite(target));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        String name = method.getName();
        if (name.equals("equals")) {
            return proxy == arguments[0];
        }
        if ((name.equals("setString") || name.equals("setObject")) && arguments[1] instanceof String text) {
            arguments[1] = escape(text);
        }
        Object result;
        try {
            result = EXCHANGES.contains(name) && Thread.currentThread().isVirtual()
                    ? CompletableFuture.supplyAsync(() -> call(method, arguments), EXCHANGERS)
                            .join()
                    : call(method, arguments);
        } catch (CompletionException e) {
            throw e.getCause() == null ? e : e.getCause();
        }
        if (result instanceof String text && target instanceof ResultSet) {
            return unescape(text);
        }
        return result != null && WRAPPED.contains(method.getReturnType())
                ? wrap(method.getReturnType(), result)
                : result;
    }

    private @Nullable Object call(Method method, Object[] arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw new CompletionException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String escape(String text) {
        return text.replace("\1", "\1\2").replace("\0", "\1\1");
    }

    private static String unescape(String stored) {
        if (stored.indexOf(ESCAPE) < 0) {
            return stored;
        }
        var text = new StringBuilder(stored.length());
        int at = 0;
        while (at < stored.length()) {
            char next = stored.charAt(at++);
            text.append(next == ESCAPE && at < stored.length() ? (char) (stored.charAt(at++) - 1) : next);
        }
        return text.toString();
    }
}
