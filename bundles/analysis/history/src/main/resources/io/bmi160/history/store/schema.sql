CREATE TABLE run (
  -- A time in which the gateway ran and its clock was not set. All other tables hold times by the run's own clock.
  id INTEGER PRIMARY KEY,
  uuid TEXT NOT NULL UNIQUE,
  origin_s INTEGER NOT NULL,
  start_s REAL NOT NULL,
  end_s REAL NOT NULL,
  correction_s REAL NOT NULL, -- to be added to all its times, because the clock was set afterwards
  after_step INTEGER NOT NULL, -- 1 if it goes on from the run before it, 0 if the gateway was off in between
  stopped INTEGER NOT NULL, -- 1 after an orderly stop
  boot TEXT NOT NULL, -- the kernel's boot id, or 'virtual'
  boot_s REAL NOT NULL,
  doubtful INTEGER NOT NULL -- 1 if it began before 2025, or before the run before it ended
);

CREATE TABLE reading (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

CREATE TABLE points_fine (
  -- 21 bits for the run, 32 for the interval's end in seconds after the run's origin_s, and 10 for the reading. So each new row
  -- is the last by an integer key, for which SQLite writes the fewest pages. The view trend takes it apart.
  id INTEGER PRIMARY KEY,
  duration_s INTEGER, min REAL, mean REAL, max REAL, weight INTEGER, warning_limit REAL, alarm_limit REAL
);

CREATE TABLE points_5min (
  id INTEGER PRIMARY KEY,
  duration_s INTEGER, min REAL, mean REAL, max REAL, weight INTEGER, warning_limit REAL, alarm_limit REAL
);

CREATE TABLE points_hour (
  id INTEGER PRIMARY KEY,
  duration_s INTEGER, min REAL, mean REAL, max REAL, weight INTEGER, warning_limit REAL, alarm_limit REAL
);

CREATE TABLE event (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  time_s REAL NOT NULL,
  type TEXT NOT NULL,
  details TEXT NOT NULL, -- a JSON object
  uncertainty_s REAL NOT NULL,
  lost_before INTEGER NOT NULL
);

CREATE TABLE setting (part TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (part, key)) WITHOUT ROWID;

CREATE VIEW trend AS
SELECT tier, name AS reading, origin_s + (p.id >> 10 & 0xFFFFFFFF) + correction_s AS time_s,
  duration_s, min, mean, max, weight, warning_limit, alarm_limit
FROM (SELECT 'fine' AS tier, * FROM points_fine
  UNION ALL SELECT '5min', * FROM points_5min
  UNION ALL SELECT 'hour', * FROM points_hour) p
JOIN reading ON reading.id = p.id & 1023 JOIN run ON run.id = p.id >> 42;

CREATE VIEW gateway_outages AS
SELECT a.end_s + a.correction_s AS begin_s, b.start_s + b.correction_s AS end_s, a.stopped AS orderly
FROM run a JOIN run b ON b.id = a.id + 1
WHERE NOT b.after_step AND (a.boot = 'virtual') = (b.boot = 'virtual') AND (b.boot <> 'virtual' OR b.start_s > a.end_s);

CREATE VIEW events AS
SELECT time_s + correction_s AS time_s, type, details, uncertainty_s, lost_before, event.id AS id
FROM event JOIN run ON run.id = event.run
UNION ALL
SELECT min(begin_s, end_s), 'outage.begin', json_object('of', 'gateway', 'reason',
  CASE WHEN orderly THEN 'The gateway was stopped.' ELSE 'The gateway was killed, or lost its power or its disk.' END),
  CASE WHEN orderly THEN 0 ELSE 50 END, 0, -2
FROM gateway_outages
UNION ALL
SELECT end_s, 'outage.end', CASE WHEN end_s < begin_s THEN json_object('of', 'gateway')
  ELSE json_object('of', 'gateway', 'duration.s', round(end_s - begin_s, 3)) END, 0, 0, -1
FROM gateway_outages;
