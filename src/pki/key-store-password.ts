/** The password that Java's own stores have. */
export const USUAL_PASSWORD = 'changeit';
