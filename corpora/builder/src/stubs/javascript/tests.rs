use super::modules::write_all;
use super::program::Program;

/// Checks that a module's stub holds each of the lines.
#[track_caller]
fn check(declarations: &str, module: &str, expected: &[&str]) {
    let mut program = Program::new();
    program.read(declarations).unwrap();
    let stub = write_all(&program).into_iter().find(|stub| stub.module == module).unwrap();
    for line in expected {
        assert!(stub.text.lines().any(|written| written.trim() == *line), "no `{line}` in:\n{}", stub.text);
    }
}

#[test]
fn interfaces_merge_with_their_constructor() {
    let declarations = "
        interface List<T> { size: number; keep<S extends T>(test: (item: T, all: any, at: number) => any): List<S> }
        interface List<U> { first(): U | undefined; get name(): 'a' | 'b' }
        interface ListConstructor { new (...items: any[]): List<any>; of(a: string): List<string>; of(a: 1, b: 2): List<1> }
        declare var List: ListConstructor;";
    let expected = [
        "/** @template T */ class List {",
        "constructor(...items) {}",
        "/** @type {number} */ size;",
        "/** @type {string} */ name;",
        "/** @returns {T} */ first() {}",
        "/** @param {function(T, ?, number)} test @returns {List<T>} */ keep(test) {}",
        "/** @returns {List} */ static of(a, b) {}",
    ];
    check(declarations, "globals", &expected);
}

#[test]
fn what_is_not_known_is_not_claimed() {
    let declarations = "
        interface Bag { [key: string]: number }
        interface Child extends Missing {}
        declare function pick(a: string): string;
        declare function pick(a: number): number;
        declare var either: string | Missing;";
    let expected = [
        "/** @interface @dict */ class Bag {",
        "/** @interface @dict */ class Child {",
        "function pick(a) {}",
        "var either;",
    ];
    check(declarations, "globals", &expected);
}

#[test]
fn a_namespace_is_a_class_of_statics() {
    let declarations = "declare namespace Text { class Sorter {} function sorter(): Sorter }";
    let expected = [
        "class Text {",
        "/** @type {typeof Text$Sorter} */ static Sorter;",
        "/** @returns {Text$Sorter} */ static sorter() {}",
        "/** @interface */ class Text$Sorter {",
    ];
    check(declarations, "globals", &expected);
}

#[test]
fn modules_import_and_export() {
    let declarations = r#"
        declare module "node:bus" {
            class Bus { send(): this }
            namespace Bus { export { Bus }; function wait(): void }
            export = Bus;
        }
        declare module "node:disk" {
            import { Bus } from "node:bus";
            class Watcher extends Bus {}
            export * as later from "node:disk/later";
            global { var watcher: Watcher }
        }
        declare module "node:disk/later" { function read(): string }"#;
    let bus = ["export {Bus};", "export function wait() {}", "static wait() {}", "export default Bus;"];
    check(declarations, "bus", &bus);
    let disk = [
        "import {Bus} from 'bus';",
        "/** @extends {Bus} */ export class Watcher {",
        "export * as later from 'disk/later';",
    ];
    check(declarations, "disk", &disk);
    let globals =
        ["/** @type {disk$Watcher} */ var watcher;", "/** @extends {bus$Bus} @interface */ class disk$Watcher {"];
    check(declarations, "globals", &globals);
}
