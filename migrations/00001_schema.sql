-- Instants are microseconds since 1970 in UTC. Scores run from 0 to 1.
-- A table comes after those that it refers to: copying a database relies on it.

-- +goose Up

-- Two servers that race to apply one migration cannot both commit it.
CREATE UNIQUE INDEX goose_db_version_once ON goose_db_version (version_id);

CREATE TABLE users (
    id            GENERATED_KEY,
    email         TEXT NOT NULL UNIQUE,
    name          TEXT NOT NULL,
    password_hash TEXT NOT NULL,
    activated     BOOLEAN NOT NULL,
    admin         BOOLEAN NOT NULL,
    teacher       BOOLEAN NOT NULL,
    created       BIGINT NOT NULL
);

-- Sign-ins, API tokens and one-time links. Only a secret's digest is kept.
CREATE TABLE credentials (
    id        GENERATED_KEY,
    digest    TEXT NOT NULL UNIQUE,
    purpose   TEXT NOT NULL,
    user_id   BIGINT REFERENCES users (id) ON DELETE CASCADE,
    issuer_id BIGINT NOT NULL,
    name      TEXT NOT NULL,
    created   BIGINT NOT NULL,
    expires   BIGINT
);
CREATE INDEX credentials_user ON credentials (user_id);
CREATE INDEX credentials_expires ON credentials (expires);

CREATE TABLE throttles (
    account TEXT PRIMARY KEY,
    tries   BIGINT NOT NULL,
    since   BIGINT NOT NULL
);

CREATE TABLE courses (
    id        GENERATED_KEY,
    title     TEXT NOT NULL,
    term      TEXT NOT NULL,
    zone      TEXT NOT NULL,
    join_code TEXT NOT NULL UNIQUE,
    join_open BOOLEAN NOT NULL,
    archived  BOOLEAN NOT NULL,
    created   BIGINT NOT NULL
);

CREATE TABLE enrolments (
    course_id   BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    user_id     BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    role        TEXT NOT NULL,
    section     TEXT NOT NULL,
    student_id  TEXT NOT NULL,
    username    TEXT NOT NULL,
    variant_key TEXT NOT NULL,
    dropped     BOOLEAN NOT NULL,
    PRIMARY KEY (course_id, user_id)
);
CREATE INDEX enrolments_user ON enrolments (user_id);

-- Append-only: every version of an exercise that was saved or assigned.
CREATE TABLE revisions (
    id        GENERATED_KEY,
    course_id BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    exercise  TEXT NOT NULL,
    title     TEXT NOT NULL,
    kind      TEXT NOT NULL,
    source    TEXT NOT NULL,
    script    TEXT NOT NULL,
    author_id BIGINT NOT NULL,
    created   BIGINT NOT NULL
);
CREATE INDEX revisions_exercise ON revisions (course_id, exercise);

CREATE TABLE authored_exercises (
    course_id    BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    exercise     TEXT NOT NULL,
    latest_id    BIGINT NOT NULL REFERENCES revisions (id),
    published_id BIGINT REFERENCES revisions (id),
    PRIMARY KEY (course_id, exercise)
);

CREATE TABLE images (
    course_id  BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    digest     TEXT NOT NULL,
    name       TEXT NOT NULL,
    media_type TEXT NOT NULL,
    data       BYTEA NOT NULL,
    created    BIGINT NOT NULL,
    PRIMARY KEY (digest, course_id)
);

CREATE TABLE assignments (
    id           GENERATED_KEY,
    course_id    BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    salt         TEXT NOT NULL,
    title        TEXT NOT NULL,
    instructions TEXT NOT NULL,
    published    BOOLEAN NOT NULL,
    opens        BIGINT,
    due          BIGINT,
    closes       BIGINT,
    late_penalty DOUBLE PRECISION NOT NULL,
    late_per_day BOOLEAN NOT NULL,
    attempts     BIGINT NOT NULL,
    keep         TEXT NOT NULL,
    feedback     TEXT NOT NULL,
    solutions    TEXT NOT NULL,
    solutions_at BIGINT,
    minutes      BIGINT NOT NULL
);
CREATE INDEX assignments_course ON assignments (course_id);

CREATE TABLE items (
    id            GENERATED_KEY,
    assignment_id BIGINT NOT NULL REFERENCES assignments (id) ON DELETE CASCADE,
    position      BIGINT NOT NULL,
    exercise      TEXT NOT NULL,
    revision_id   BIGINT NOT NULL REFERENCES revisions (id),
    points        DOUBLE PRECISION NOT NULL,
    UNIQUE (assignment_id, exercise)
);

-- Every fixed input that an item has set, which leaves practice until release.
CREATE TABLE holds (
    item_id BIGINT NOT NULL REFERENCES items (id) ON DELETE CASCADE,
    digest  TEXT NOT NULL,
    PRIMARY KEY (item_id, digest)
);

CREATE TABLE allowances (
    assignment_id BIGINT NOT NULL REFERENCES assignments (id) ON DELETE CASCADE,
    user_id       BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    days          BIGINT NOT NULL,
    minutes       BIGINT NOT NULL,
    attempts      BIGINT NOT NULL,
    excused       BOOLEAN NOT NULL,
    PRIMARY KEY (assignment_id, user_id)
);
CREATE INDEX allowances_user ON allowances (user_id);

-- One item as one student has it. The columns from attempts to findings sum up
-- its submissions, so that a gradebook never reads them.
CREATE TABLE tasks (
    id           GENERATED_KEY,
    item_id      BIGINT NOT NULL REFERENCES items (id) ON DELETE CASCADE,
    user_id      BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    revision_id  BIGINT NOT NULL REFERENCES revisions (id),
    started      BIGINT,
    version      BIGINT NOT NULL,
    override     DOUBLE PRECISION,
    attempts     BIGINT NOT NULL,
    ungraded     BIGINT NOT NULL,
    counted      BIGINT NOT NULL,
    score        DOUBLE PRECISION,
    late         BOOLEAN NOT NULL,
    last_arrived BIGINT,
    last_digest  TEXT NOT NULL,
    findings     TEXT NOT NULL,
    input        TEXT NOT NULL,
    UNIQUE (item_id, user_id)
);
CREATE INDEX tasks_user ON tasks (user_id);

CREATE TABLE drafts (
    task_id  BIGINT PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
    attempts BIGINT NOT NULL,
    saved    BIGINT NOT NULL,
    collect  BIGINT,
    answer   TEXT NOT NULL
);
CREATE INDEX drafts_collect ON drafts (collect) WHERE collect IS NOT NULL;

-- Append-only. A submission with no grade awaits one: it is not a zero.
CREATE TABLE submissions (
    id          GENERATED_KEY,
    task_id     BIGINT NOT NULL REFERENCES tasks (id) ON DELETE CASCADE,
    attempt     BIGINT NOT NULL,
    revision_id BIGINT NOT NULL REFERENCES revisions (id),
    arrived     BIGINT NOT NULL,
    origin      TEXT NOT NULL,
    input       TEXT NOT NULL,
    answer      TEXT NOT NULL,
    UNIQUE (task_id, attempt)
);

-- Append-only. A submission's newest grade is the one in force.
CREATE TABLE grades (
    id            GENERATED_KEY,
    submission_id BIGINT NOT NULL REFERENCES submissions (id) ON DELETE CASCADE,
    revision_id   BIGINT NOT NULL REFERENCES revisions (id),
    score         DOUBLE PRECISION NOT NULL,
    author_id     BIGINT NOT NULL,
    created       BIGINT NOT NULL,
    findings      TEXT NOT NULL
);
CREATE INDEX grades_submission ON grades (submission_id, id);

CREATE TABLE disputes (
    submission_id BIGINT PRIMARY KEY REFERENCES submissions (id) ON DELETE CASCADE,
    course_id     BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    status        TEXT NOT NULL,
    changed       BIGINT NOT NULL
);
CREATE INDEX disputes_course ON disputes (course_id);

CREATE TABLE comments (
    id            GENERATED_KEY,
    submission_id BIGINT NOT NULL REFERENCES submissions (id) ON DELETE CASCADE,
    author_id     BIGINT NOT NULL,
    staff         BOOLEAN NOT NULL,
    text          TEXT NOT NULL,
    created       BIGINT NOT NULL
);
CREATE INDEX comments_submission ON comments (submission_id);

CREATE TABLE audit_entries (
    id         GENERATED_KEY,
    course_id  BIGINT NOT NULL REFERENCES courses (id) ON DELETE CASCADE,
    actor_id   BIGINT NOT NULL,
    student_id BIGINT REFERENCES users (id) ON DELETE CASCADE,
    action     TEXT NOT NULL,
    detail     TEXT NOT NULL,
    reason     TEXT NOT NULL,
    created    BIGINT NOT NULL
);
CREATE INDEX audit_entries_course ON audit_entries (course_id);
CREATE INDEX audit_entries_student ON audit_entries (student_id);

CREATE TABLE practice_attempts (
    id       GENERATED_KEY,
    visitor  TEXT NOT NULL,
    exercise TEXT NOT NULL,
    variant  TEXT NOT NULL,
    score    DOUBLE PRECISION,
    created  BIGINT NOT NULL,
    input    TEXT NOT NULL,
    answer   TEXT NOT NULL
);
CREATE INDEX practice_attempts_visitor ON practice_attempts (visitor, exercise);
CREATE INDEX practice_attempts_created ON practice_attempts (created);
