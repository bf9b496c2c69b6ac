-- A stored format: once released, this file never changes. Add a migration instead.
-- It runs on SQLite and PostgreSQL alike. Days and times are ISO 8601 text, times in UTC to the millisecond.

-- One row. Every change locks it first, so changes take turns and ids have no gaps.
CREATE TABLE ercs_store (
    only_row         integer PRIMARY KEY CHECK (only_row = 1),
    id               text    NOT NULL, -- random
    revision         bigint  NOT NULL, -- rises with each approval and withdrawal
    default_rule_set text    NOT NULL  -- empty until the first start
);

CREATE TABLE ercs_version (
    id              bigint PRIMARY KEY,
    name            text   NOT NULL,
    version         text   NOT NULL,
    digest          text   NOT NULL, -- of the content; results carry it
    logic_digest    text   NOT NULL,
    applies_from    text   NOT NULL,
    legal_basis     text   NOT NULL,
    note            text,
    base_id         bigint REFERENCES ercs_version (id),
    warnings        text   NOT NULL, -- a JSON array, as "rules check" prints problems
    uploaded_at     text   NOT NULL,
    uploaded_by     text   NOT NULL,
    uploader_person text   NOT NULL, -- no foreign key, since it must outlive the account
    bundle_sha256   text   NOT NULL, -- of the bytes
    bundle          bytea  NOT NULL,
    UNIQUE (name, version)
);

-- A version with no decision is a draft.
CREATE TABLE ercs_decision (
    version_id bigint NOT NULL REFERENCES ercs_version (id),
    decision   text   NOT NULL, -- APPROVED, REJECTED or WITHDRAWN
    revision   bigint NOT NULL, -- of the store, after this decision
    decided_at text   NOT NULL,
    decided_by text   NOT NULL,
    reason     text   NOT NULL,
    PRIMARY KEY (version_id, decision)
);

CREATE UNIQUE INDEX ercs_decision_one_review ON ercs_decision (version_id) WHERE decision IN ('APPROVED', 'REJECTED');

CREATE TABLE ercs_audit (
    id       bigint PRIMARY KEY,
    done_at  text   NOT NULL,
    actor    text   NOT NULL,
    person   text   NOT NULL,
    via      text   NOT NULL,
    action   text   NOT NULL,
    rule_set text,
    version  text,
    digest   text,
    subject  text, -- an account or a token
    reason   text,
    detail   text
);

CREATE TABLE ercs_account (
    name          text NOT NULL PRIMARY KEY, -- in lower case
    roles         text NOT NULL,             -- separated by commas
    password_hash text NOT NULL,             -- starts with its method, such as {bcrypt}
    created_at    text NOT NULL
);

CREATE TABLE ercs_token (
    name          text NOT NULL PRIMARY KEY,
    secret_sha256 text NOT NULL UNIQUE,
    role          text NOT NULL,
    owner         text,
    person        text NOT NULL,
    created_at    text NOT NULL,
    expires_at    text,
    revoked_at    text
);
