const CLASSES =
  /^(?:(?:Argument(?:Count)?|Arithmetic|Assertion|Compile|DivisionByZero|Fiber|Parse|Type|UnhandledMatch|Value)?Error|(?:BadFunctionCall|BadMethodCall|Domain|Error|InvalidArgument|Json|Length|Logic|OutOfBounds|OutOfRange|Overflow|Range|Runtime|Sodium|Underflow|UnexpectedValue)?Exception|(?:Recursive)?(?:Append|Array|Caching|CallbackFilter|Directory|Empty|Filesystem|Filter|Glob|Infinite|Iterator|Limit|Multiple|NoRewind|Outer|Parent|Regex|Seekable|Tree)?Iterator|(?:Spl|Reflection|DOM|SimpleXML|Intl|PDO|Phar|OpenSSL|Soap|SQLite3|mysqli|Curl|CURL|DateTime|SessionHandler)\w*|(?:Random|Dom|FFI|Pdo)\\.+|AllowDynamicProperties|ArrayAccess|ArrayObject|Attribute|BackedEnum|Closure|Collator|Countable|DateInterval|DatePeriod|Deprecated|FFI|Fiber|finfo|GdImage|Generator|HashContext|IteratorAggregate|JsonSerializable|LibXMLError|Locale|MessageFormatter|Normalizer|NumberFormatter|Override|PhpToken|Reflector|ReturnTypeWillChange|SensitiveParameter|Serializable|Socket|stdClass|Stringable|Throwable|Transliterator|Traversable|UnitEnum|WeakMap|WeakReference|XMLReader|XMLWriter|XSLTProcessor|ZipArchive)$/;

/** Whether PHP or one of its bundled extensions declares a class. */
export function isBuiltInClass(name: string): boolean {
  return CLASSES.test(name);
}
