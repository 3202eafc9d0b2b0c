/** Work that can be paused: it yields wherever the caller may stop it or report on it. */
export type Pausable<Result = void> = Generator<void, Result>;
