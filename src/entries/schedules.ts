export { describeSchedule } from "../ais/schedule/index.js";
export type { Activation, ScheduleOptions, Status, Timesheet } from "../ais/schedule/index.js";
export type { Notam, NotamChange, NotamQuery } from "../dataset/query/index.js";
export type { PlaceQuery, RoutePoint } from "../dataset/query/place.js";
export type { AirspaceMatch, Crossing, RouteMatch } from "../dataset/query/query.js";
export type { FeatureStatus, PeriodOptions, StatusOptions, StatusPeriod } from "../dataset/status.js";
