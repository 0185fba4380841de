export { datetime_data } from '@ndlight/dtype';
export { busday_count, busday_offset, is_busday } from './busday.js';
export { busdaycalendar } from './busdaycalendar.js';
export { datetime_as_string } from './datetime-as-string.js';
