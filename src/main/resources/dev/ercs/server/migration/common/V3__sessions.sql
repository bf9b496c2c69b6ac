-- A stored format: once released, this file never changes. Add a migration instead.

-- Who is signed in to the web pages. Emptying it signs everyone out, and loses nothing else.
CREATE TABLE ercs_session (
    secret_sha256 text NOT NULL PRIMARY KEY,
    name          text NOT NULL,
    person        text NOT NULL,
    via           text NOT NULL,
    roles         text NOT NULL, -- at sign-in; those of a local account are looked up afresh
    password_hash text NOT NULL, -- the account's at sign-in, so that a new password ends it; empty for OIDC
    expires_at    text NOT NULL
);
