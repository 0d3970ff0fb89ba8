package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values that instructions compute, at each width. */
final class ArithmeticTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          li t0,0x10; addi t0,t0,-17                       | 0:x5 | -1
          li t0,0x7fffffff; addiw t0,t0,1                  | 0:t0 | -2147483648
          li t0,0x7fffffff; addi t0,t0,1                   | 0:t0 | 2147483648
          lui t0,0x80000                                   | 0:t0 | -2147483648
          li t0,-8; srai t0,t0,1                           | 0:t0 | -4
          li t0,-8; srli t0,t0,60                          | 0:t0 | 15
          li t0,-8; li t1,60; srlw t0,t0,t1                | 0:t0 | 15
          li t0,-1; slt t1,t0,x0; sltu t2,t0,x0; sub t0,t1,t2 | 0:t0 | 1
          li t0,5; neg t1,t0; not t1,t1; mul t0,t0,t1      | 0:t0 | 20
          seqz t0,zero; snez t1,t0; sgtz t2,t1; sltz t3,t2; add t0,t2,t3 | 0:t0 | 1
          li x0,5; mv t0,x0                                | 0:t0 | 0
          li t0,0x1ffffffff; sw t0,(a0)                    | x    | -1
          li t0,0x180; sb t0,(a0); lb t1,(a0); lbu t2,(a0); sub t0,t2,t1 | 0:t0 | 256
          li t0,-1; sw t0,(a0); lwu t1,(a0); addi t1,t1,1  | 0:t1 | 4294967296
          li t0,-1; amomin.w x0,t0,(a0)                    | x    | -1
          li t0,-1; amominu.w x0,t0,(a0)                   | x    | 0
          li t0,0xffffffff; amomax.w x0,t0,(a0)            | x    | 0
          li t0,6; amoadd.d t0,t0,(a0); amoxor.d t0,t0,(a0) | 0:t0 | 6
          la t0,y; or t1,t0,x0; xor t2,t0,t0; add t0,t1,t2 | 0:t0 | &y
          li t0,-1; bltu t0,x0,L; li t1,1; L:              | 0:t1 | 1
          li t0,-1; bleu x0,t0,L; li t1,1; L:              | 0:t1 | 0
          li t0,-1; bgez t0,L; li t1,1; L:                 | 0:t1 | 1
          li t0,3; L: addi t1,t1,2; addi t0,t0,-1; bnez t0,L | 0:t1 | 6
          """)
  void riscv(String code, String place, String value) {
    assertThat(Litmus.last("RISCV", "0:a0=x", code, place)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MOV W0,#-1                                       | 0:X0 | -1
          MOV W0,#-1; ADD X0,X0,#1                         | 0:X0 | 4294967296
          MOV W0,#-1; ADD W0,W0,#1                         | 0:X0 | 0
          MOV W0,#-1; ADD X0,XZR,W0,SXTW #1                | 0:X0 | -2
          MOVZ X0,#3,LSL #32; ADD X0,X0,#7                 | 0:W0 | 7
          MOV W0,#-16; ASR W1,W0,#2; LSR W0,W0,#28; ADD W0,W0,W1 | 0:X0 | 11
          MOV W0,#7; BIC W0,W0,#2; MVN W0,W0; NEG W0,W0    | 0:X0 | 6
          MOV W0,#0x180; STRB W0,[X9]; LDRSB X0,[X9]       | 0:X0 | -128
          MOV W0,#0x180; STRB W0,[X9]                      | x    | 128
          MOV W0,#4; STR W0,[X9,#0]; LDR W1,[X9,XZR]; LDR W2,[X9,W3,UXTW #2]; ADD W0,W1,W2 | 0:X0 | 8
          MOV W0,#4; STR W0,[X9,#0]!; LDR W1,[X9],#4       | 0:X1 | 4
          MOV W0,#7; STSET W0,[X9]; MOV W0,#2; STCLRL W0,[X9] | x | 5
          MOV W0,#-1; STSMAX W0,[X9]                       | x    | 0
          MOV W0,#-1; LDUMAXAL W0,W0,[X9]                  | x    | -1
          MOV W1,#3; CAS W0,W1,[X9]; CAS W0,WZR,[X9]       | 0:X0 | 3
          MOV W1,#3; CAS W0,W1,[X9]; CAS W0,WZR,[X9]       | x    | 3
          CMP X9,X9; CSEL X0,X9,XZR,EQ                     | 0:X0 | &x
          CMP W0,#1; CSINC W1,W0,W0,EQ; CSNEG W1,W0,W1,EQ  | 0:X1 | -1
          MOV W0,#4; TBNZ W0,#2,L; MOV W1,#1; L:           | 0:X1 | 0
          MOV W0,#-1; ADDS WZR,W0,#1; CSET W1,CS           | 0:X1 | 1
          """)
  void aarch64(String code, String place, String value) {
    assertThat(Litmus.last("AArch64", "0:X9=x", code, place)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,2", "2,1", "-1,1", "1,-1", "-2147483648,1", "2147483647,-1"})
  void conditionCodesAgreeWithTheComparisonsTheyStandFor(int a, int b) {
    int unsigned = Integer.compareUnsigned(a, b);
    boolean overflows = (long) a - b != a - b;
    List<Boolean> holds =
        List.of(a == b, unsigned >= 0, a - b < 0, overflows, unsigned > 0, a >= b, a > b);
    List<String> arm = List.of("EQ NE HS LO MI PL VS VC HI LS GE LT GT LE".split(" "));
    List<String> x86 = List.of("E NE AE B S NS O NO A BE GE L G LE".split(" "));
    for (int i = 0; i < arm.size(); i++) {
      String skipped = holds.get(i / 2) == (i % 2 == 0) ? "0" : "1";
      assertThat(
              Litmus.last(
                  "AArch64",
                  "0:W0=" + a + "; 0:W1=" + b,
                  "CMP W0,W1; B." + arm.get(i) + " L; MOV W2,#1; L:",
                  "0:X2"))
          .as(arm.get(i))
          .isEqualTo(skipped);
      assertThat(
              Litmus.last(
                  "X86",
                  "0:EAX=" + a,
                  "CMP EAX,$" + b + "; J" + x86.get(i) + " L; MOV EBX,$1; L:",
                  "0:EBX"))
          .as(x86.get(i))
          .isEqualTo(skipped);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X86    | MOV [x],5; mov eax,[x]; ADD EAX,$0x10        | 0:EAX | 21
          X86    | movl $5,(x); movl (x),%eax; xorl $1,%eax     | 0:EAX | 4
          X86    | MOV EAX,$2147483647; INC EAX                 | 0:EAX | -2147483648
          X86    | MOV EBX,$x; MOV dword ptr [EBX],3; AND [x],$2 | x    | 2
          X86    | MOV EAX,$1; XCHG EAX,EBX; SUB EAX,EBX        | 0:EAX | -1
          X86    | MOV [x],$2; MOV EAX,$3; LOCK XADD [x],EAX    | x     | 5
          X86    | MOV [x],$2; MOV EAX,$3; LOCK XADD [x],EAX    | 0:EAX | 2
          X86    | MOV EBX,$3; LOCK CMPXCHG [x],EBX; JE L; MOV [x],$9; L: | x | 3
          X86    | MOV [x],$2; LOCK CMPXCHG [x],EBX; JNE L; MOV EAX,$9; L: | 0:EAX | 2
          X86    | CMP EAX,$1; INC EBX; JC L; MOV EBX,$9; L:    | 0:EBX | 1
          X86_64 | movl $-1,%eax                                | 0:eax | -1
          X86_64 | movl $-1,%eax; incq %rax                     | 0:rax | 4294967296
          X86_64 | movq $0x1234,%r8; movb $0xff,%r8b            | 0:r8  | 4863
          X86_64 | mov qword ptr [x],7; mov rax,[x]             | 0:rax | 7
          X86_64 | movl $7,[x]; movl x(%rip),%ebx               | 0:rbx | 7
          X86_64 | movq $3,%rbx; lock cmpxchgq %rbx,(x)         | x     | 3
          X86_64 | movq $3,%rbx; lock cmpxchgq (x),%rbx         | x     | 3
          """)
  void x86(String architecture, String code, String place, String value) {
    assertThat(Litmus.last(architecture, "", code, place)).isEqualTo(value);
  }
}
